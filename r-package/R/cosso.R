#' The component selection and smoothing operator
#'
#' COSSO (Lin and Zhang 2006) fits a sum of smooth components whose nonnegative
#' weights share a budget. It is here as a comparator for [ngk()].
#'
#' @inheritParams ngk
#' @param y A numeric response.
#' @param interactions Whether each pair of columns has a component too; by
#'   default not.
#' @param criterion How the budget is chosen: `"bic"` (default) or `"cv"`.
#' @param budgets The budgets of the path, in place of the default grid.
#' @param basis_size The rows in the basis; by default the data's size decides.
#' @param lambda0 The smoothing parameter; by default it is estimated.
#' @return A list of class `ngk_cosso` with `selected`, `weights`, `budget`,
#'   `lambda0` and `path`. It has the methods of an [ngk()] fit, without
#'   intervals and effects.
#' @examples
#' fit <- ngk_cosso(Ozone ~ ., airquality)
#' summary(fit)
#' plot(fit)
#' @export
ngk_cosso <- function(x, ...) {
  UseMethod("ngk_cosso", dispatch_on(x, ...))
}

#' @rdname ngk_cosso
#' @export
ngk_cosso.formula <- function(formula, data = NULL, ..., subset = NULL,
                              weights = NULL, offset = NULL, subject = NULL) {
  run_on_formula(ngk_cosso.default, formula, data, list(...), match.call())
}

#' @rdname ngk_cosso
#' @export
ngk_cosso.default <- function(x, y, ..., interactions = NULL, criterion = NULL,
                              n_folds = NULL, budgets = NULL, basis_size = NULL,
                              lambda0 = NULL,
                              na.action = getOption("na.action"),
                              threads = NULL, seed = NULL, progress = NULL,
                              weights = NULL, offset = NULL, subject = NULL) {
  check_dots(...)
  data <- training_data(x, y, na.action, mget(row_fields))
  options <- list(
    interactions = interactions, criterion = criterion, n_folds = n_folds,
    budgets = budgets, basis_size = basis_size, lambda0 = lambda0,
    threads = threads, seed = choose_seed(seed)
  )
  call <- light_call(match.call(), quote(ngk_cosso))
  fit_model("cosso", data, options, progress, call)
}
