#' The selected variables
#'
#' @param object A fitted model, a resampling or a screening.
#' @param threshold The least frequency at which a variable is selected. The
#'   default is stability selection's cutoff, and otherwise 0.6.
#' @param ... Must be empty.
#' @return The variables' names, in the order of the columns. A screening gives
#'   the strongest first.
#' @examples
#' selected(ngk(mpg ~ ., mtcars))
#' @export
selected <- function(object, ...) {
  UseMethod("selected")
}

#' @rdname selected
#' @export
selected.ngk_model <- function(object, ...) {
  check_dots(...)
  object$selected
}

#' @rdname selected
#' @export
selected.ngk_screen <- function(object, ...) {
  check_dots(...)
  object$selected
}

#' @rdname selected
#' @export
selected.ngk_resample <- function(object, threshold = object$threshold, ...) {
  check_dots(...)
  names(object$frequencies)[object$frequencies >= check_threshold(threshold)]
}

check_threshold <- function(threshold) {
  if (!is_number(threshold) || threshold < 0 || threshold > 1) {
    abort("threshold must be one number from 0 to 1.")
  }
  threshold
}
