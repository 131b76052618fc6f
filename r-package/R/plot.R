#' Plot a fitted model
#'
#' @param x A fitted model.
#' @param kind By default `"inclusion"`, or `"paths"` for a fit without
#'   probabilities. COSSO and the lasso have only the last three.
#'   * `"inclusion"`: each variable's probability of mattering. A bracket joins
#'     the members of a credible set.
#'   * `"contrasts"`: a forest plot of [ngk_contrast()]. One set of columns at
#'     several `quantiles` is drawn along them.
#'   * `"row_effects"`: [ngk_row_effects()] in order, with their intervals.
#'   * `"modifiers"`: bars of [ngk_modifiers()].
#'   * `"explanation"`: a waterfall of [ngk_explain()] for one row.
#'   * `"sensitivity"`: bars of [ngk_sensitivity()].
#'   * `"effects"`: the curves of [ngk_effect()] with their bands, partial
#'     residuals and a rug.
#'   * `"diagnostics"`: the leave-one-out fit, its residuals and calibration.
#'   * `"interactions"`: a map of [ngk_interactions()].
#'   * `"field"`: the spatial noise of a fit with `coordinates`.
#'   * `"surface"`: the joint effect of two variables.
#'   * `"survival"`: a Cox model's curves for several values of a variable.
#'   * `"importance"`: how much the score worsens without each variable.
#'   * `"path"`: the garrote's scales against their L1 norm.
#'   * `"bic"`: the scales and the criterion against log lambda.
#'   * `"paths"`: the last two side by side.
#' @param variables For contrasts, effects, a surface and survival, the
#'   variables to show. The default is the most important. For rows' effects
#'   and modifiers, the one whose effect is examined.
#' @param level The coverage of intervals and bands; by default 0.95.
#' @param at,reference,by,scale,population,quantiles For contrasts and rows'
#'   effects, as in [ngk_contrast()].
#' @param newdata For an explanation, the one row to explain.
#' @param times The times of the survival curves, by default a grid, or those
#'   of a contrast.
#' @param ... Graphical arguments for each panel, such as `main` or `ylim`.
#'   `col`, `lty`, `lwd`, `pch` and `cex` restyle what is coloured, with one
#'   value for each colour in turn. For a map, `col` is its ramp.
#' @return `x`, invisibly.
#' @seealso [ngk-autoplot] for ggplot2.
#' @examples
#' fit <- ngk(Ozone ~ ., airquality)
#' plot(fit)
#' plot(fit, kind = "effects", col = "firebrick")
#' plot(fit, kind = "surface", variables = c("Temp", "Wind"))
#' @export
plot.ngk <- function(x, kind = NULL, variables = NULL, level = NULL, ...,
                     times = NULL, at = NULL, reference = NULL, by = NULL,
                     scale = NULL, newdata = NULL, population = NULL,
                     quantiles = NULL) {
  figure <- model_figure(
    x, kind, variables,
    level = level, times = times, scale = scale, at = at,
    reference = reference, by = by, newdata = newdata, population = population,
    quantiles = quantiles
  )
  draw_figure(figure, graphical_settings(...))
  invisible(x)
}

#' @rdname plot.ngk
#' @export
plot.ngk_cosso <- function(x, kind = NULL, ...) {
  draw_figure(model_figure(x, kind), graphical_settings(...))
  invisible(x)
}

#' @rdname plot.ngk
#' @export
plot.ngk_lasso <- plot.ngk_cosso
