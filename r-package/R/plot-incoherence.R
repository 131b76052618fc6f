#' Plot the conditions for consistent selection
#'
#' Draws four panels: NGK's condition along lambda and along lambda0, beside the
#' lasso's and the bound of 1; the lasso's path; and NGK's path. Dotted lines
#' mark the chosen values.
#'
#' @param x A result of [ngk_incoherence()].
#' @param ... Graphical arguments for each panel.
#' @return `x`, invisibly.
#' @examples
#' d <- ngk_data("zhao_yu", seed = 1)
#' plot(ngk_incoherence(d$X, d$y, active = 1:2))
#' @export
plot.ngk_incoherence <- function(x, ...) {
  draw_figure(result_figure("incoherence", x$fields), graphical_settings(...))
  invisible(x)
}
