# The rows that a fit sees, and the na.action record of those it does not.
training_data <- function(x, y, na.action) {
  if (missing(y)) {
    abort("The data have no response. Give y, or a formula and data.")
  }
  y <- as_response(y)
  x <- as_predictors(x)
  data <- list(x = x, y = y, sources = attr(x, "sources"))
  # Java reports a response of the wrong length.
  if (length(y) == nrow(x) && (anyNA(x) || anyNA(y))) {
    data[c("x", "y", "na.action")] <- apply_na_action(x, y, na.action)
  }
  data
}

apply_na_action <- function(x, y, na.action) {
  columns <- if (is.matrix(x)) matrix_to_frame(x) else x
  frame <- new_frame(c(list(y), columns), row_labels(columns))
  names(frame) <- paste0("V", seq_along(frame))
  kept <- match.fun(na.action %||% stats::na.pass)(frame)
  if (nrow(kept) == 0) {
    names <- c("y", column_names(x) %||% paste0("x", seq_along(columns)))
    counts <- vapply(frame, function(values) sum(is.na(values)), 0)
    worst <- order(-counts)[seq_len(sum(counts > 0))]
    abort(
      "Every row has a missing value, most often in ", quoted(names[worst]),
      ". Drop those columns, or impute the values."
    )
  }
  columns <- stats::setNames(.subset(kept, -1), names(columns))
  list(new_frame(columns, row_labels(kept)), kept[[1]], attr(kept, "na.action"))
}

# The request of an operation on training data.
data_request <- function(data, options) {
  options <- encode_options(options, data)
  response <- encode_response(data$y, options[["options.family"]])
  c(prefixed("data", c(encode_predictors(data$x), response)), options)
}

run_on_data <- function(operation, data, options, progress) {
  raise_warnings(call_core(operation, data_request(data, options), progress))
}
