# Resamplings, screenings and the like are lists too, so the default methods
# for models would answer NULL, or with another object's data.

not_a_model <- function(result) {
  abort(
    "This applies to a fitted model, not to a result of class ",
    quoted(class(result)[[1]]), ". Use tidy(), or fit a model with ngk()."
  )
}

#' @export
coef.ngk_result <- function(object, ...) not_a_model(object)

#' @export
fitted.ngk_result <- function(object, ...) not_a_model(object)

#' @export
residuals.ngk_result <- function(object, ...) not_a_model(object)

#' @export
weights.ngk_result <- function(object, ...) not_a_model(object)

#' @export
sigma.ngk_result <- function(object, ...) not_a_model(object)

#' @export
logLik.ngk_result <- function(object, ...) not_a_model(object)

#' @export
deviance.ngk_result <- function(object, ...) not_a_model(object)

#' @export
df.residual.ngk_result <- function(object, ...) not_a_model(object)

#' @export
predict.ngk_result <- function(object, ...) not_a_model(object)

#' @export
model.frame.ngk_result <- function(formula, ...) not_a_model(formula)

#' @export
terms.ngk_result <- function(x, ...) not_a_model(x)

#' @export
augment.ngk_result <- function(x, ...) not_a_model(x)

#' @export
confint.ngk_result <- function(object, parm, level, ...) not_a_model(object)
