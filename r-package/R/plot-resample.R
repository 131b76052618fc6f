#' Plot selection frequencies or screening scores
#'
#' The selected variables are highlighted. Frequencies have bars of one Monte
#' Carlo standard error, and a dashed line at the threshold.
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
  draw_figure(resample_figure(x, threshold, kind), graphical_settings(...))
  invisible(x)
}

#' @rdname plot.ngk_resample
#' @export
plot.ngk_screen <- function(x, ...) {
  draw_figure(result_figure("screen", x$fields), graphical_settings(...))
  invisible(x)
}

resample_figure <- function(result, threshold, kind) {
  fields <- result$fields
  if (check_choice(kind, "kind", c("variables", "groups")) == "groups") {
    if (nrow(result$groups) == 0) {
      abort("kind \"groups\" needs a resampling with groups.")
    }
    fields <- c(nested(fields, "groups"), fields["completed"])
  }
  fields$threshold <- check_threshold(threshold)
  result_figure("resample", fields)
}
