# The response is a vector, a matrix of successes and failures, or a Surv.

as_response <- function(y) {
  if (is.null(y)) {
    abort("The data have no response. Give y.")
  }
  if (inherits(y, "formula")) {
    abort("Give the formula first and the data second, as in ngk(y ~ ., data).")
  }
  if (inherits(y, "Surv")) {
    return(checked_surv(y))
  }
  y <- plain_values(y)
  if (length(dim(y)) < 2 || (is.numeric(y) && identical(dim(y)[-1], 2L))) {
    return(y)
  }
  if (length(dim(y)) > 2 || ncol(y) != 1) {
    refuse_columns(y)
  }
  if (is.data.frame(y)) as_response(y[[1]]) else y[, 1]
}

refuse_columns <- function(y) {
  abort(
    "The response y has ", ncol(y), " columns. Give one response, or ",
    "cbind(successes, failures) with family \"binomial\"."
  )
}

# A row without trials has no weight, so its share is arbitrary.
success_shares <- function(y) {
  ifelse(y[, 1] == 0, 0, y[, 1] / rowSums(y))
}

encode_response <- function(y, family = NULL) {
  if (inherits(y, "Surv")) {
    return(encode_surv(y))
  }
  if (identical(family, "cox")) {
    abort("family \"cox\" needs a response such as Surv(time, status).")
  }
  if (is.matrix(y)) {
    if (!identical(family, "binomial")) refuse_columns(y)
    return(list(y = success_shares(y), trials = rowSums(y)))
  }
  if (is.character(y) && identical(family, "ordinal")) {
    abort("Text has no order. Give factor(y, c(lowest, ..., highest)).")
  }
  if (is.logical(y) && any(family %in% c("binomial", "multinomial"))) {
    y <- factor(y)
  }
  column <- encode_column(y, "The response y")
  list(y = column$values, classes = column$levels)
}

decode_response <- function(fields) {
  if (length(fields[["classes"]]) > 0) {
    return(factor(fields$classes[fields$y + 1], fields$classes))
  }
  if (is.null(fields[["event"]])) {
    return(fields$y)
  }
  require_package("survival", "Survival times")
  survival::Surv(fields$y, fields$event)
}

# A Surv names its own family.
family_of <- function(y, family) {
  family %||% if (inherits(y, "Surv")) "cox"
}
