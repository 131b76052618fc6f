# Turns predictors and a response into the bridge's data fields.

encode_predictors <- function(x) {
  fields <- list(rows = nrow(x), names = column_names(x))
  if (is.matrix(x)) {
    return(c(fields, list(x = x)))
  }
  columns <- unclass(x)
  names <- fields$names %||% paste0("x", seq_along(columns))
  kinds <- rep("number", length(columns))
  levels <- vector("list", length(columns))
  plain <- vapply(columns, is.numeric, NA) & !vapply(columns, is.object, NA)
  for (j in which(!plain)) {
    column <- encode_column(columns[[j]], paste("Column", quoted(names[[j]])))
    columns[[j]] <- column$values
    kinds[[j]] <- column$kind
    levels[j] <- list(column$levels)
  }
  c(fields, list(
    x = unname(columns[seq_along(columns)]), kinds = kinds,
    levels = as.character(unlist(levels)), level_counts = lengths(levels)
  ))
}

encode_column <- function(values, subject) {
  kind <- if (is.factor(values)) "factor" else "text"
  if (is.character(values)) {
    values <- as_utf8(as.character(values))
    values <- factor(values, sort(unique(values), method = "radix"))
  }
  if (is.factor(values)) {
    codes <- as.integer(values) - 1
    return(list(values = codes, kind = kind, levels = levels(values)))
  }
  list(values = as_numbers(values, subject), kind = "number")
}

as_numbers <- function(values, subject) {
  if (inherits(values, "difftime")) {
    return(as.double(values, units = "secs"))
  }
  calendar <- inherits(values, c("Date", "POSIXt", "yearmon", "yearqtr"))
  if (is.numeric(values) || is.logical(values) || calendar) {
    return(as.double(values))
  }
  abort(
    subject, " is of type ", quoted(typeof(values)), ". Use numbers, ",
    "logicals, factors, text, dates or times."
  )
}

time_unit <- function(values) {
  if (inherits(values, "Date")) {
    "days"
  } else if (inherits(values, "POSIXt")) {
    "seconds"
  } else if (inherits(values, c("yearmon", "yearqtr"))) {
    "years"
  } else {
    ""
  }
}

# The unit of each column of dates or times, by name.
time_units <- function(x) {
  if (is.matrix(x)) {
    return(character())
  }
  units <- vapply(.subset(x, vapply(x, is.object, NA)), time_unit, "")
  units[nzchar(units)]
}

# A model file records these units in seconds, with 0 for other columns.
unit_seconds <- c(days = 86400, seconds = 1, years = 31556952)

saved_time_units <- function(fields) {
  units <- names(unit_seconds)[match(fields$columns.time_units, unit_seconds)]
  stats::setNames(units, fields$columns.names[seq_along(units)])[!is.na(units)]
}

as_response <- function(y) {
  if (is.null(y)) {
    abort("The data have no response. Give y.")
  }
  if (inherits(y, "formula")) {
    abort("Give the formula first and the data second, as in ngk(y ~ ., data).")
  }
  y <- plain_values(y)
  if (length(dim(y)) < 2) {
    return(y)
  }
  if (length(dim(y)) > 2 || ncol(y) != 1) {
    abort("The response y has ", ncol(y), " columns. Give one response.")
  }
  if (is.data.frame(y)) plain_values(y[[1]]) else y[, 1]
}

encode_response <- function(y, family = NULL) {
  if (is.logical(y) && identical(family, "binomial")) {
    y <- factor(y)
  }
  column <- encode_column(y, "The response y")
  list(y = column$values, classes = column$levels)
}
