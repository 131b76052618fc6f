# Turns predictors and row fields into the bridge's data fields.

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
    levels <- unique(values[!is.na(values)])
    if (length(levels) > 1) levels <- sort(levels, method = "radix")
    codes <- match(values, levels) - 1
    return(list(values = codes, kind = kind, levels = levels))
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

# Subjects cross as positions in their labels.
encode_extras <- function(extras) {
  if (!is.null(extras$subject)) {
    subject <- encode_column(extras$subject, "subject")
    extras$subject <- subject$values
    extras$subject_labels <- subject$levels
  }
  extras
}
