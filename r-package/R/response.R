# The response is a vector, or a right-censored survival::Surv.

as_response <- function(y) {
  if (is.null(y)) {
    abort("The data have no response. Give y.")
  }
  if (inherits(y, "formula")) {
    abort("Give the formula first and the data second, as in ngk(y ~ ., data).")
  }
  if (inherits(y, "Surv")) {
    return(right_censored(y))
  }
  y <- plain_values(y)
  if (length(dim(y)) < 2) {
    return(y)
  }
  if (length(dim(y)) > 2 || ncol(y) != 1) {
    abort("The response y has ", ncol(y), " columns. Give one response.")
  }
  if (is.data.frame(y)) as_response(y[[1]]) else y[, 1]
}

right_censored <- function(y) {
  if (!identical(attr(y, "type"), "right")) {
    abort(
      "The response has the censoring type ", quoted(attr(y, "type")), ", and ",
      "ngk takes only right censoring. Use Surv(time, status), with a status ",
      "of 0 and 1 or of logicals."
    )
  }
  load_methods(y)
}

encode_response <- function(y, family = NULL) {
  if (inherits(y, "Surv")) {
    return(list(y = unclass(y)[, 1], event = unclass(y)[, 2]))
  }
  if (identical(family, "cox")) {
    abort("family \"cox\" needs a response such as Surv(time, status).")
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
