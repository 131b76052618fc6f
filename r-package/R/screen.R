#' Screen columns one at a time
#'
#' Keeps the columns that explain most of the response alone. A variable that
#' acts only through an interaction can be lost.
#'
#' @inheritParams ngk
#' @param keep How many columns to keep; by default n / log(n).
#' @param method `"nis"` (default) scores a column by the R-squared of a smooth
#'   fit, and `"sis"` by its absolute correlation.
#' @param seed Has no effect, since nothing here is random.
#' @return A list of class `ngk_screen` with the kept columns' `indices` and
#'   names (`selected`), strongest first, and all columns' `scores`.
#' @examples
#' d <- ngk_data("example2", n = 200, p = 500, seed = 1)
#' kept <- ngk_screen(d$X, d$y, keep = 20)
#' kept$indices
#' plot(kept)
#' @export
ngk_screen <- function(x, ...) {
  UseMethod("ngk_screen", dispatch_on(x, ...))
}

#' @rdname ngk_screen
#' @export
ngk_screen.formula <- function(formula, data = NULL, ..., subset = NULL,
                               weights = NULL, offset = NULL, subject = NULL) {
  run_on_formula(ngk_screen.default, formula, data, list(...), match.call())
}

#' @rdname ngk_screen
#' @export
ngk_screen.default <- function(x, y, ..., keep = NULL, method = NULL,
                               na.action = getOption("na.action"),
                               threads = NULL, seed = NULL, progress = NULL,
                               weights = NULL, offset = NULL, subject = NULL,
                               family = NULL, quantile = NULL) {
  check_dots(...)
  data <- training_data(x, y, na.action, mget(row_fields))
  options <- list(
    keep = keep, method = method, family = family_of(data$y, family),
    quantile = quantile, threads = threads, seed = seed
  )
  fields <- run_on_data("screen", data, options, progress)
  new_result(fields, "ngk_screen", list(
    indices = as.integer(fields$indices) + 1L,
    selected = fields$selected,
    scores = stats::setNames(fields$scores, fields$names),
    method = fields$method,
    na.action = data$na.action, na_note = data$na_note
  ))
}
