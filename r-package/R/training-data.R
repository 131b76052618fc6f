# The rows that a fit sees, and the na.action record of those it does not.
# `extras` holds the row fields, each of which may be NULL.
training_data <- function(x, y, na.action, extras = list()) {
  if (missing(y)) {
    abort("The data have no response. Give y, or a formula and data.")
  }
  y <- as_response(y)
  x <- as_predictors(x)
  extras <- Filter(Negate(is.null), extras)
  data <- list(
    x = x, y = y, sources = attr(x, "sources"),
    extras = Map(as_row_field, extras, names(extras), nrow(x)),
    keeps_missing = keeps_missing(na.action)
  )
  if (length(extras) > 0) {
    abort("This version of ngk cannot honour ", quoted(names(extras)), ".")
  }
  incomplete <- anyNA(x) || anyNA(y) || anyNA(data$extras, recursive = TRUE)
  # Java reports a response of the wrong length.
  if (length(y) == nrow(x) && incomplete) {
    data <- apply_na_action(data, na.action)
  }
  if (anyNA(data$extras$subject)) {
    abort("subject has missing values. Label those rows, or drop them.")
  }
  data
}

# The request of an operation on training data.
data_request <- function(data, options) {
  options <- encode_options(options, data)
  response <- encode_response(data$y, options[["options.family"]])
  fields <- c(encode_predictors(data$x), response, data$extras)
  c(prefixed("data", fields), options)
}

run_on_data <- function(operation, data, options, progress) {
  request <- data_request(data, options)
  raise_warnings(blame_missing(data, call_core(operation, request, progress)))
}
