#' Noise, likelihood and confidence intervals of a fitted model
#'
#' These take the selection as given. `logLik()` carries the effective degrees
#' of freedom, so [AIC()] and [BIC()] work. Random effects and serial noise are
#' integrated out, as by `lme4::lmer(REML = FALSE)`. `confint()` covers the
#' coefficients of an [ngk()] fit's `covariates`, since scales have no
#' intervals. `vcov()` and `deviance()` apply to no
#' model, and say what to use in their place.
#'
#' @param object A fitted model.
#' @param parm The covariates' terms, by name or position; by default all.
#' @param level The coverage of the intervals.
#' @param ... Ignored.
#' @return As for [lm()]. `sigma()` is 1 for a family without a noise scale.
#' @examples
#' fit <- ngk(mpg ~ wt + hp + qsec, mtcars, covariates = "wt")
#' sigma(fit)
#' confint(fit)
#' @name ngk-likelihood
NULL

#' @rdname ngk-likelihood
#' @export
sigma.ngk <- function(object, ...) {
  object$sigma
}

#' @rdname ngk-likelihood
#' @export
sigma.ngk_model <- function(object, ...) {
  current_fields(object)[["sigma"]]
}

#' @rdname ngk-likelihood
#' @export
logLik.ngk_model <- function(object, ...) {
  fields <- current_fields(object)
  structure(
    fields[["log_lik"]],
    df = fields[["log_lik_df"]], nobs = nobs(object), class = "logLik"
  )
}

#' @rdname ngk-likelihood
#' @export
df.residual.ngk_model <- function(object, ...) {
  call_core("freedom", model = object)$residual_df
}

#' @rdname ngk-likelihood
#' @export
confint.ngk_model <- function(object, parm, level = 0.95, ...) {
  table <- object[["covariates"]]
  if (NROW(table) == 0) {
    abort(
      "Only the covariates of an ngk() fit have coefficients. For intervals ",
      "of the other effects use ngk_contrast(), or ngk_effect() for a curve."
    )
  }
  ends <- call_core("limits", encode_options(list(level = level)), NULL, object)
  rows <- stats::setNames(seq_len(nrow(table)), table$term)
  rows <- if (missing(parm)) rows else rows[parm]
  if (anyNA(rows)) {
    abort("parm must be among the covariates ", quoted(table$term), ".")
  }
  tails <- (1 + c(-level, level)) / 2
  limits <- cbind(ends$lower[rows], ends$upper[rows])
  percents <- format(100 * tails, trim = TRUE, scientific = FALSE, digits = 3)
  structure(limits, dimnames = list(names(rows), paste(percents, "%")))
}

#' @export
vcov.ngk_model <- function(object, ...) {
  abort(
    "Scales and penalised coefficients have no covariance matrix. Use ",
    "confint() for covariates, or ngk_resample()."
  )
}

#' @export
deviance.ngk_model <- function(object, ...) {
  abort("ngk does not report a deviance. Use logLik() or residuals().")
}
