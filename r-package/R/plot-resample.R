#' Plot selection frequencies or screening scores
#'
#' Shows each variable in the order of the columns, with the selected ones
#' highlighted. Frequencies have bars of one Monte Carlo standard error, and a
#' dashed line at the threshold.
#'
#' @param x A result of [ngk_resample()] or [ngk_screen()].
#' @param kind `"variables"`, or `"groups"` if the resampling had groups.
#' @inheritParams selected
#' @param ... Graphical arguments, such as `main`.
#' @return `x`, invisibly.
#' @examples
#' r <- ngk_resample(mpg ~ ., mtcars, kernel = "linear", replicates = 20)
#' plot(r, threshold = 0.5)
#' @export
plot.ngk_resample <- function(x, threshold = x$threshold, kind = "variables",
                              ...) {
  marked <- names(x$frequencies) %in% selected(x, threshold)
  frequencies <- x$frequencies
  errors <- x$standard_errors
  if (check_choice(kind, "kind", c("variables", "groups")) == "groups") {
    if (nrow(x$groups) == 0) {
      abort("kind \"groups\" needs a resampling with groups.")
    }
    frequencies <- stats::setNames(x$groups$frequency, x$groups$group)
    errors <- x$groups$std.error
    marked <- frequencies >= threshold
  }
  draw_scores(
    frequencies, marked, "Selection frequency", 0:1, graphical_settings(...),
    errors, threshold
  )
  invisible(x)
}

#' @rdname plot.ngk_resample
#' @export
plot.ngk_screen <- function(x, ...) {
  label <- if (x$method == "sis") "Absolute correlation" else "Marginal fit"
  draw_scores(
    x$scores, seq_along(x$scores) %in% x$indices, label, range(0, x$scores),
    graphical_settings(...),
    rule = min(x$scores[x$indices])
  )
  invisible(x)
}
