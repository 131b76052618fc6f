#' Plot a fitted model
#'
#' @param x A fitted model.
#' @param kind By default `"path"` and `"bic"` are drawn side by side. COSSO and
#'   the lasso have only these two.
#'   * `"path"`: the scales against their L1 norm. The selected variables are
#'     coloured and labelled, and a dotted line marks the chosen point. The
#'     refined method goes on from the path, so its final scales differ.
#'   * `"bic"`: the scales and the criterion against log lambda.
#'   * `"importance"`: how much the score worsens without each variable.
#'   * `"effects"`: the curves of [ngk_effect()], with their bands.
#'   * `"surface"`: the joint effect of two variables.
#'   * `"interactions"`: the strongest pairs of [ngk_interactions()].
#' @param variables For effects and a surface, the variables to show. The
#'   default is the most important: up to twelve, and two.
#' @param level The coverage of the effects' bands; by default 0.95.
#' @param ... Graphical arguments for each panel, such as `main` or `ylim`.
#' @return `x`, invisibly.
#' @examples
#' fit <- ngk(Ozone ~ ., airquality)
#' plot(fit)
#' plot(fit, kind = "effects")
#' plot(fit, kind = "surface", variables = c("Temp", "Wind"))
#' @export
plot.ngk <- function(x, kind = NULL, variables = NULL, level = NULL, ...) {
  settings <- graphical_settings(...)
  paths <- c("path", "bic")
  kind <- check_kind(
    kind, c(paths, "importance", "effects", "surface", "interactions")
  )
  if (!is.null(variables) && !isTRUE(kind %in% c("effects", "surface"))) {
    abort("variables applies only to the kinds \"effects\" and \"surface\".")
  }
  if (is.null(kind) || kind %in% paths) {
    draw_paths(ngk_curves(x), kind, settings)
  } else if (length(c(x$selected, variables)) == 0) {
    draw_message("No variable is selected.", settings)
  } else {
    switch(kind,
      importance = draw_bars(x$importance, "Importance", settings),
      effects = draw_effects(x, variables, level, settings),
      surface = draw_surface(x, variables, settings),
      interactions = draw_interactions(x, settings)
    )
  }
  invisible(x)
}

#' @rdname plot.ngk
#' @export
plot.ngk_cosso <- function(x, kind = NULL, ...) {
  kind <- check_kind(kind, c("path", "bic"))
  draw_paths(cosso_curves(x), kind, graphical_settings(...))
  invisible(x)
}

#' @rdname plot.ngk
#' @export
plot.ngk_lasso <- function(x, kind = NULL, ...) {
  kind <- check_kind(kind, c("path", "bic"))
  draw_paths(lasso_curves(x), kind, graphical_settings(...))
  invisible(x)
}

check_kind <- function(kind, kinds) {
  if (!is.null(kind)) check_choice(kind, "kind", kinds)
}

graphical_settings <- function(...) {
  settings <- list(...)
  known <- c(
    "main", "sub", "xlab", "ylab", "xlim", "ylim", "zlim", "asp", "axes",
    "frame.plot", names(graphics::par())
  )
  unknown <- setdiff(names(settings) %||% character(length(settings)), known)
  if (length(unknown) > 0) {
    abort(
      "Unknown option ", quoted(unknown), " for this plot. Beside its own it ",
      "takes named graphical arguments, such as main and ylim."
    )
  }
  settings
}
