#' The lasso
#'
#' The linear comparator for [ngk()]. It minimises
#' \eqn{RSS / 2n + \lambda \sum |\beta_j|}{RSS / 2n + lambda sum |beta_j|} on
#' standardised columns, and reports coefficients in the data's units.
#'
#' @inheritParams ngk
#' @param y A numeric response.
#' @param criterion How lambda is chosen: `"cv"` (default) or `"bic"`.
#' @param n_folds The folds of cross-validation; by default 10.
#' @return A list of class `ngk_lasso` with `selected`, `coefficients`,
#'   `intercept`, `lambda` and `path`. It has the methods of an [ngk()] fit,
#'   without intervals and effects.
#' @examples
#' fit <- ngk_lasso(mpg ~ ., mtcars, criterion = "bic")
#' coef(fit)
#' plot(fit)
#' @export
ngk_lasso <- function(x, ...) {
  UseMethod("ngk_lasso", dispatch_on(x, ...))
}

#' @rdname ngk_lasso
#' @export
ngk_lasso.formula <- function(formula, data = NULL, ..., subset = NULL,
                              weights = NULL, offset = NULL, subject = NULL) {
  run_on_formula(ngk_lasso.default, formula, data, list(...), match.call())
}

#' @rdname ngk_lasso
#' @export
ngk_lasso.default <- function(x, y, ..., criterion = NULL, n_folds = NULL,
                              lambdas = NULL, n_lambdas = NULL,
                              na.action = getOption("na.action"),
                              threads = NULL, seed = NULL, progress = NULL,
                              weights = NULL, offset = NULL, subject = NULL) {
  check_dots(...)
  data <- training_data(x, y, na.action, mget(row_fields))
  options <- list(
    criterion = criterion, n_folds = n_folds, lambdas = lambdas,
    n_lambdas = n_lambdas, threads = threads, seed = choose_seed(seed)
  )
  call <- light_call(match.call(), quote(ngk_lasso))
  fit_model("lasso", data, options, progress, call)
}
