#' Concordance of a survival fit
#'
#' The share of comparable pairs of rows that the log risks order rightly. A
#' pair lies in one stratum, and the pairs of competing causes are pooled. On
#' the training rows it flatters the fit, so prefer `newdata`.
#'
#' @param object An [ngk()] fit to a [survival::Surv()].
#' @param ... Other such fits to the same rows, to compare with, and options of
#'   [survival::concordancefit()], such as `timewt`. The standard error takes
#'   the rows to be independent, unless you give their `cluster` here.
#' @param newdata For a formula fit, other rows with their response.
#' @return As [survival::concordance()].
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- ngk(survival::Surv(time, status) ~ age + ph.ecog, survival::lung)
#' survival::concordance(fit)
#' @exportS3Method survival::concordance
concordance.ngk <- function(object, ..., # nolint: object_name_linter.
                            newdata = NULL) {
  given <- list(...)
  is_fit <- vapply(given, inherits, NA, "ngk_model")
  options <- given[!is_fit]
  if (any(vapply(options, inherits, NA, c("coxph", "survreg", "lm")))) {
    abort(
      "concordance() compares an ngk fit only with other ngk fits. For a ",
      "linear Cox model, fit ngk() with every column in covariates."
    )
  }
  if (any(is_fit)) options$influence <- 1
  fits <- c(list(object), given[is_fit])
  each <- lapply(fits, concordance_of, newdata, options)
  result <- each[[1]]
  if (any(is_fit)) {
    written <- as.list(substitute(list(object, ...)))[-1][c(TRUE, is_fit)]
    result <- side_by_side(stats::setNames(each, vapply(written, deparse1, "")))
  }
  result$call <- light_call(match.call(), quote(concordance))
  structure(result, class = "concordance")
}

# Several results in the form that survival gives them, whose covariance is that
# of the rows' influences.
side_by_side <- function(each) {
  part <- function(name) sapply(each, `[[`, name)
  if (length(unique(part("n"))) > 1) {
    abort("The fits have different numbers of rows. Fit them to the same rows.")
  }
  list(
    concordance = part("concordance"),
    count = t(sapply(each, \(one) colSums(rbind(one$count)))),
    n = each[[1]]$n, var = crossprod(part("dfbeta")), cvar = part("cvar")
  )
}

concordance_of <- function(object, newdata, options) {
  if (!is_cox(object)) {
    abort("concordance() needs a fit to a response such as Surv(time, status).")
  }
  if (is.null(newdata) && is.null(object[["frame"]])) {
    abort("This model does not hold its data. Give them as newdata.")
  }
  frame <- stats::model.frame(object, newdata)
  risks <- as.matrix(if (is.null(newdata)) {
    by_class(object$fields$fitted, object)
  } else {
    predict(object, as.data.frame(newdata)[rownames(frame), , drop = FALSE])
  })
  # Each cause is a stratum of its own, in which the others are censoring.
  y <- encode_surv(frame[[1]])
  cause <- as.vector(col(risks))
  ended <- if (ncol(risks) == 1) {
    y$event > 0
  } else {
    c("", y$causes)[y$event + 1] == object$classes[cause]
  }
  times <- lapply(Filter(length, y[c("entry", "y")]), rep, ncol(risks))
  strata <- factor(paste(cause, frame[["(strata)"]]))
  # Rows with equal columns are tied, though their risks differ by rounding.
  arguments <- list(
    do.call(survival::Surv, unname(c(times, list(ended)))),
    round(as.vector(risks), 9), as.integer(strata),
    rep(frame[["(weights)"]], ncol(risks))
  )
  do.call(survival::concordancefit, c(arguments, options, reverse = TRUE))
}
