#' Conditions for consistent selection
#'
#' Computes the lasso's irrepresentable condition and NGK's incoherence
#' condition for a set of active columns. Each value is the largest over the
#' inactive columns, and its condition holds where it is at most 1.
#'
#' @inheritParams ngk
#' @param y A numeric response.
#' @param active The active columns, by name or position.
#' @param kernel `"linear"` (default), `"gaussian"` or `"additive"`.
#' @param seed Has no effect, since nothing here is random.
#' @return A list of class `ngk_incoherence` with the values `lasso` and `ngk`;
#'   NGK's curves `over_lambda` at `lambdas` and `over_lambda0` at `lambda0s`;
#'   the chosen `lambda` and `lambda0`; and the models `ngk_fit` and
#'   `lasso_fit`.
#' @examples
#' d <- ngk_data("zhao_yu", seed = 1)
#' conditions <- ngk_incoherence(d$X, d$y, active = d$relevant)
#' conditions
#' plot(conditions)
#' @export
ngk_incoherence <- function(x, ...) {
  UseMethod("ngk_incoherence", dispatch_on(x, ...))
}

#' @rdname ngk_incoherence
#' @export
ngk_incoherence.formula <- function(formula, data = NULL, ..., subset = NULL,
                                    weights = NULL, offset = NULL,
                                    subject = NULL) {
  run_on_formula(
    ngk_incoherence.default, formula, data, list(...), match.call()
  )
}

#' @rdname ngk_incoherence
#' @export
ngk_incoherence.default <- function(x, y, active, ..., kernel = NULL,
                                    lambdas = NULL, n_lambdas = NULL,
                                    rho = NULL, lambda0 = NULL,
                                    na.action = getOption("na.action"),
                                    threads = NULL, seed = NULL,
                                    progress = NULL,
                                    weights = NULL, offset = NULL,
                                    subject = NULL) {
  check_dots(...)
  data <- training_data(x, y, na.action, mget(row_fields))
  request <- data_request(data, list(
    kernel = kernel, lambdas = lambdas, n_lambdas = n_lambdas, rho = rho,
    lambda0 = lambda0, threads = threads, seed = seed
  ))
  request$active <- name_columns(active, data, "active")
  fields <- on_training_rows(data, call_core("incoherence", request, progress))
  plain <- c(
    "active", "lasso", "ngk", "lambda", "lambda0", "lambdas", "over_lambda",
    "lambda0s", "over_lambda0"
  )
  new_result(fields, "ngk_incoherence", c(fields[plain], list(
    ngk_fit = new_model(nested(fields, "ngk_fit")),
    lasso_fit = new_model(nested(fields, "lasso_fit")),
    na.action = data$na.action, na_note = data$na_note
  )))
}
