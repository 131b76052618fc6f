#' Plots with ggplot2
#'
#' `ggplot2::autoplot()` gives each plot of [plot.ngk()], [plot.ngk_resample()],
#' [plot.ngk_simulation()] and [plot.ngk_incoherence()] as a ggplot, to which
#' themes, labels and layers can be added. Several panels are facets.
#'
#' @param object A result of this package.
#' @param kind,variables,level,times,threshold As for the result's `plot()`.
#' @param at,reference,by,scale,newdata,population As for [plot.ngk()].
#' @param ... Must be empty.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- ngk(Ozone ~ ., airquality)
#' ggplot2::autoplot(fit, "effects") + ggplot2::theme_minimal()
#' @name ngk-autoplot
NULL

# lintr does not see the generic in ggplot2.
# nolint start: object_name_linter.

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_model <- function(object, kind = NULL, variables = NULL,
                               level = NULL, ..., times = NULL, at = NULL,
                               reference = NULL, by = NULL, scale = NULL,
                               newdata = NULL, population = NULL) {
  check_dots(...)
  as_ggplot(model_figure(
    object, kind, variables,
    level = level, times = times, scale = scale, at = at,
    reference = reference, by = by, newdata = newdata, population = population
  ))
}

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_resample <- function(object, threshold = object$threshold,
                                  kind = "variables", ...) {
  check_dots(...)
  as_ggplot(resample_figure(object, threshold, kind))
}

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_screen <- function(object, ...) {
  check_dots(...)
  as_ggplot(result_figure("screen", object$fields))
}

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_simulation <- function(object, kind = NULL, ...) {
  check_dots(...)
  as_ggplot(result_figure("simulate", object$fields, kind))
}

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_incoherence <- function(object, ...) {
  check_dots(...)
  as_ggplot(result_figure("incoherence", object$fields))
}

#' @rdname ngk-autoplot
#' @exportS3Method ggplot2::autoplot
autoplot.ngk_validation <- function(object, ...) {
  check_dots(...)
  as_ggplot(result_figure("validate", object$fields))
}
# nolint end
