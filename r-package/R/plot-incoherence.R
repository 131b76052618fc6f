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
  settings <- graphical_settings(...)
  titled <- function(main) utils::modifyList(list(main = main), settings)
  with_panels(4, {
    draw_condition(
      x$lambdas, x$over_lambda, x$lambda, x$lasso, expression(log(lambda)),
      settings
    )
    draw_condition(
      x$lambda0s, x$over_lambda0, x$lambda0, x$lasso,
      expression(log(lambda[0])), settings
    )
    draw_path(lasso_curves(x$lasso_fit), titled("Lasso"))
    draw_path(ngk_curves(x$ngk_fit), titled("NGK"))
  })
  invisible(x)
}

draw_condition <- function(grid, values, chosen, lasso, label, settings) {
  limits <- range(0, 1.1, lasso, values, finite = TRUE)
  open_panel(
    log(grid), values, settings,
    ylim = limits + c(0, 0.2 * diff(limits)), xlab = label, ylab = "Condition"
  )
  graphics::abline(h = c(lasso, 1), lty = 2:1, col = c("black", muted))
  graphics::abline(v = log(chosen), col = marker, lty = 3, lwd = 2)
  draw_lines(log(grid), cbind(values), 1, accent, 2)
  graphics::legend(
    "top", c("NGK", "lasso", "bound"),
    col = c(accent, "black", muted), lty = c(1, 2, 1), lwd = c(2, 1, 1),
    horiz = TRUE, bg = "white", cex = 0.8
  )
}
