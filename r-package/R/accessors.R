#' Parts of a fitted model
#'
#' `coef()` gives every column's scale for [ngk()], every component's weight for
#' [ngk_cosso()], and the intercept and coefficients for [ngk_lasso()]. Fitted
#' values and residuals are padded with `NA` under [na.exclude()]. For two
#' classes they are on the scale of the second class's probability, and for
#' more they are matrices with a column for each class. A Cox model's fitted
#' values are log risks.
#'
#' @param object,x A fitted model.
#' @param type `"response"`, the response less its fitted value, which is the
#'   default; or for an [ngk()] fit `"pearson"`, as for [glm()]. A Cox model has
#'   only `"martingale"` residuals.
#' @param ... Must be empty for `coef()`, `fitted()` and `residuals()`.
#' @return A named vector. From `nobs()`, the number of observations: the rows
#'   that were fitted, or the sum of weights that are frequencies, and for a Cox
#'   model only the events, as `BIC()` of `survival::coxph()` counts them. From
#'   `weights()` the rows' weights, or `NULL` if none were given; and from
#'   `formula()` the model's formula with `.` written out.
#' @examples
#' fit <- ngk(mpg ~ ., mtcars)
#' coef(fit)
#' plot(fitted(fit), residuals(fit))
#' @name ngk-accessors
NULL

#' @rdname ngk-accessors
#' @export
coef.ngk <- function(object, ...) {
  check_dots(...)
  object$scales
}

#' @rdname ngk-accessors
#' @export
coef.ngk_cosso <- function(object, ...) {
  check_dots(...)
  object$weights
}

#' @rdname ngk-accessors
#' @export
coef.ngk_lasso <- function(object, ...) {
  check_dots(...)
  c(`(Intercept)` = object$intercept, object$coefficients)
}

#' @rdname ngk-accessors
#' @export
fitted.ngk_model <- function(object, ...) {
  check_dots(...)
  by_training_row(object, by_class(object$fields$fitted, object))
}

#' @rdname ngk-accessors
#' @export
residuals.ngk_model <- function(object, ..., type = NULL) {
  if (...length() == 1 && is.null(...names()) && is.null(type)) {
    return(residuals(object, type = ..1))
  }
  check_dots(...)
  kinds <- c("response", if (inherits(object, "ngk")) "pearson")
  kinds <- if (is_cox(object)) "martingale" else kinds
  check_choice(type %||% kinds[[1]], "type", kinds)
  fields <- if (identical(type, "pearson")) {
    call_core("pearson", model = object)
  } else {
    object$fields
  }
  by_training_row(object, by_class(fields$residuals, object))
}

#' @rdname ngk-accessors
#' @export
nobs.ngk_model <- function(object, ...) {
  count <- object$fields[["weighting.observations"]] %||%
    object$fields[["event_count"]]
  if (!is.null(count)) {
    return(if (count > .Machine$integer.max) count else as.integer(count))
  }
  weights <- object[["extras"]]$weights
  # The fields of an older fit do not count its rows.
  if (is.null(object$fields[["nobs"]]) && !is.null(weights)) {
    return(sum(weights > 0))
  }
  as.integer(object$fields[["nobs"]] %||% training_rows(object))
}

#' @rdname ngk-accessors
#' @export
weights.ngk_model <- function(object, ...) {
  check_dots(...)
  if (is.null(object[["call"]]) && is.null(object[["extras"]])) {
    abort("This model does not hold the weights of its training rows.")
  }
  weights <- object[["extras"]]$weights
  if (!is.null(weights)) stats::napredict(object$na.action, weights)
}

#' @rdname ngk-accessors
#' @export
formula.ngk_model <- function(x, ...) {
  recipe <- x$recipe
  if (is.null(recipe)) {
    abort("This model was not fitted with a formula.")
  }
  terms <- lapply(recipe$labels, function(label) {
    if (label %in% names(recipe$calls)) str2lang(label) else as.name(label)
  })
  specials <- lapply(recipe$specials, function(term) {
    if (is_random_term(term)) call("(", term) else term
  })
  side <- Reduce(function(sum, term) call("+", sum, term), c(terms, specials))
  stats::as.formula(call("~", recipe$response, side), env = recipe$env)
}

#' @export
variable.names.ngk_model <- function(object, ...) {
  object$fields$columns.names
}

#' @export
case.names.ngk_model <- function(object, ...) {
  as.character(object$row_names %||% seq_len(training_rows(object)))
}

#' @export
labels.ngk_model <- function(object, ...) {
  object$recipe$labels %||% object$fields$columns.names
}

by_training_row <- function(model, values) {
  stats::napredict(model$na.action, name_rows(values, model$row_names))
}

training_rows <- function(model) {
  length(model$fields$fitted) %/% max(1, length(class_columns(model)))
}

class_columns <- function(model) {
  several <- !identical(model[["family"]], "binomial")
  if (several && length(model[["classes"]]) > 0) model$classes
}

# Java gives the values of several classes row by row.
by_class <- function(values, model) {
  classes <- class_columns(model)
  if (is.null(classes)) values else by_rows(values, classes)
}

is_cox <- function(model) {
  identical(model[["family"]], "cox")
}
