#' Numerical settings of a fit
#'
#' @param ... Must be empty, so that a mistyped name is an error.
#' @param tolerance How closely, relative to lambda, a point of the path must
#'   meet its optimality conditions. The default depends on the method.
#' @param max_iterations The most steps for one point; by default 200.
#' @return A list for the `control` argument of [ngk()].
#' @examples
#' ngk(mpg ~ ., mtcars, control = ngk_control(tolerance = 1e-6))
#' @export
ngk_control <- function(tolerance = NULL, max_iterations = NULL, ...) {
  check_dots(..., .allowed = "tolerance")
  list(tolerance = tolerance, max_iterations = max_iterations)
}
