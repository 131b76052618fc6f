# The rows that a fit sees, and the na.action record of those it does not.
# `extras` holds the row fields, each of which may be NULL. If `lenient`, a
# column that cannot be read is no error, and Java is told of it.
training_data <- function(x, y, na.action, extras = list(), design = NULL,
                          lenient = FALSE) {
  if (missing(y)) {
    abort("The data have no response. Give y, or a formula and data.")
  }
  extras$strata <- attr(y, "strata", exact = TRUE)
  formula <- attr(y, "formula", exact = TRUE)
  name <- attr(y, "name", exact = TRUE)
  y <- as_response(y)
  x <- as_predictors(x)
  if (lenient) {
    x <- mark_unreadable(x)
  }
  refuse_lost_entries(y, row_labels(x))
  design <- design_table(design)
  extras <- with_design(Filter(Negate(is.null), extras), design)
  extras <- spread_groupings(extras)
  data <- list(
    x = x, y = y, sources = attr(x, "sources"), formula = formula,
    lenient = lenient, response_name = name,
    extras = Map(as_row_field, extras, names(extras), nrow(x)),
    keeps_missing = keeps_missing(na.action)
  )
  incomplete <- anyNA(x) || anyNA(y) || anyNA(data$extras, recursive = TRUE)
  # Java reports a response of the wrong length.
  if (NROW(y) == nrow(x) && incomplete) {
    data <- apply_na_action(data, na.action)
  }
  data$design <- design[data$extras[["design"]], , drop = FALSE]
  data$extras$design <- NULL
  data
}

# A column that cannot be read becomes one of bytes, which has no missing cells.
mark_unreadable <- function(x) {
  if (is.data.frame(x)) {
    x[!is_usable(x)] <- list(raw(nrow(x)))
  }
  x
}

# The request of an operation on training data.
data_request <- function(data, options) {
  options <- encode_options(options, data)
  response <- encode_response(data$y, options[["options.family"]])
  fields <- c(
    encode_predictors(data$x, isTRUE(data$lenient)), response,
    encode_extras(data$extras), response_units(data$y)
  )
  if (!is.null(data[["design"]])) {
    fields <- c(fields, encode_survey(data$design))
  }
  c(prefixed("data", fields), options)
}

run_on_data <- function(operation, data, options, progress) {
  formula <- if (operation == "fit") data$formula
  request <- c(data_request(data, options), formula)
  request$data.y_name <- data$response_name
  on_training_rows(data, call_core(operation, request, progress))
}

# Evaluates `work` and raises its warnings. Java counts the rows that it was
# given, which after subset or na.action are not the user's.
on_training_rows <- function(data, work) {
  labels <- row_labels(data$x)
  fields <- tryCatch(blame_missing(data, work), ngk_input_error = function(e) {
    abort(with_row_labels(conditionMessage(e), labels))
  })
  for (text in fields[["warnings"]]) {
    warn(with_row_labels(text, labels))
  }
  fields
}

with_row_labels <- function(text, labels) {
  places <- gregexpr("(?<=\\b[Rr]ow )[0-9]+\\b", text, perl = TRUE)
  regmatches(text, places) <- lapply(regmatches(text, places), function(rows) {
    own <- as.character(labels[as.numeric(rows)])[seq_along(rows)]
    own <- ifelse(grepl("^[0-9]+$", own), own, paste0("'", own, "'"))
    ifelse(as.numeric(rows) <= length(labels), own, rows)
  })
  text
}
