#' Plot a simulation
#'
#' @param x A result of [ngk_simulate()].
#' @param kind `"statistics"` shows each statistic's mean by method, with bars
#'   of one standard deviation. `"frequencies"` shows how often each method
#'   selected each column, with the relevant columns highlighted.
#' @param ... Graphical arguments for each panel.
#' @return `x`, invisibly.
#' @examples
#' study <- ngk_simulate("example2", runs = 3, methods = c("cosso", "lasso"))
#' plot(study)
#' plot(study, kind = "frequencies")
#' @export
plot.ngk_simulation <- function(x, kind = c("statistics", "frequencies"), ...) {
  kind <- check_choice(kind, "kind", eval(formals()$kind))
  figure <- result_figure("simulate", x$fields, kind)
  draw_figure(figure, graphical_settings(...))
  invisible(x)
}
