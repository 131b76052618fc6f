#' Results as data frames
#'
#' @param x A result of this package.
#' @param ... Ignored.
#' @return `tidy()` gives a data frame with a row for each variable, component
#'   or term of a result, or for each method of a simulation. For [ngk()] its
#'   columns are `term`, `scale`, `selected`, `importance` (`NA` unless the
#'   variable is selected), the `inclusion` probability, and the number of the
#'   variable's `credible_set`. `glance()` gives one row for a model, with `NA`
#'   for what does not apply to it.
#' @examples
#' fit <- ngk(mpg ~ ., mtcars)
#' tidy(fit)
#' glance(fit)
#' @name ngk-tidiers
NULL

#' @rdname ngk-tidiers
#' @export
tidy.ngk <- function(x, ...) {
  table <- term_table(x$scales, "scale", x$selected)
  table$importance <- unname(x$importance[match(table$term, x$selected)])
  table$inclusion <- unname(x[["inclusion"]]) %||% NA_real_
  sets <- x[["credible_sets"]]
  owners <- rep(seq_along(sets), lengths(sets))
  table$credible_set <- owners[match(table$term, unlist(sets))]
  table
}

#' @export
tidy.ngk_cosso <- function(x, ...) {
  term_table(x$weights, "weight", names(x$weights)[x$weights != 0])
}

#' @export
tidy.ngk_lasso <- function(x, ...) {
  estimates <- coef(x)
  term_table(estimates, "estimate", names(estimates)[estimates != 0])
}

#' @export
tidy.ngk_resample <- function(x, ...) {
  table <- term_table(x$frequencies, "frequency", selected(x))
  cbind(table[1:2], std.error = unname(x$standard_errors), table[3])
}

#' @export
tidy.ngk_screen <- function(x, ...) {
  term_table(x$scores, "score", x$selected)
}

#' @export
tidy.ngk_simulation <- function(x, ...) {
  data.frame(method = rownames(x$table), x$table, row.names = NULL)
}

#' @export
tidy.ngk_incoherence <- function(x, ...) {
  data.frame(method = c("lasso", "ngk"), condition = c(x$lasso, x$ngk))
}

#' @rdname ngk-tidiers
#' @export
glance.ngk <- function(x, ...) {
  row <- model_row(x, c(
    "family", "kernel", "method", "rho", "lambda0", "sigma", "df", "loo_r2",
    "approximate"
  ))
  for (name in c("expected_false", "subject_sd", "dispersion")) {
    row[[name]] <- x[[name]] %||% NA_real_
  }
  row
}

#' @export
glance.ngk_cosso <- function(x, ...) {
  model_row(x, c("criterion", "budget", "lambda0"))
}

#' @export
glance.ngk_lasso <- function(x, ...) {
  model_row(x, c("criterion", "lambda"))
}

term_table <- function(values, label, selected) {
  terms <- names(values)
  table <- data.frame(terms, unname(values), terms %in% selected)
  stats::setNames(table, c("term", label, "selected"))
}

model_row <- function(model, parts) {
  data.frame(
    .subset(model, c(parts, "converged")),
    n_selected = length(model$selected), nobs = nobs(model)
  )
}
