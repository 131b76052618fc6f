#' Concordance of a survival fit
#'
#' The share of comparable pairs of rows that the log risks order rightly. A
#' pair lies in one stratum, and the pairs of competing causes are pooled. On
#' the training rows it flatters the fit, so prefer `newdata`.
#'
#' @param object An [ngk()] fit to a [survival::Surv()].
#' @param ... Options of [survival::concordancefit()], such as `timewt`.
#' @param newdata For a formula fit, other rows with their response.
#' @return As [survival::concordance()].
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- ngk(survival::Surv(time, status) ~ age + ph.ecog, survival::lung)
#' survival::concordance(fit)
#' @exportS3Method survival::concordance
concordance.ngk <- function(object, ..., # nolint: object_name_linter.
                            newdata = NULL) {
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
  result <- survival::concordancefit(
    do.call(survival::Surv, unname(c(times, list(ended)))), as.vector(risks),
    as.integer(strata), rep(frame[["(weights)"]], ncol(risks)), ...,
    reverse = TRUE
  )
  result$call <- light_call(match.call(), quote(concordance))
  structure(result, class = "concordance")
}
