# Turns predictors and row fields into the bridge's data fields.

encode_predictors <- function(x, lenient = FALSE) {
  fields <- list(rows = nrow(x), names = column_names(x))
  fields <- c(fields, column_units(x))
  if (is.matrix(x)) {
    return(c(fields, list(x = x)))
  }
  columns <- unclass(x)
  names <- fields$names %||% paste0("x", seq_along(columns))
  kinds <- rep("number", length(columns))
  levels <- vector("list", length(columns))
  plain <- vapply(columns, is.numeric, NA) & !vapply(columns, is.object, NA)
  for (j in which(!plain)) {
    column <- if (lenient && is.raw(columns[[j]])) {
      list(values = rep(NA_real_, nrow(x)), kind = "unreadable")
    } else {
      encode_column(columns[[j]], paste("Column", quoted(names[[j]])))
    }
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
  if (is.character(values)) {
    values <- as_utf8(as.character(values))
    levels <- unique(values[!is.na(values)])
    if (length(levels) > 1) levels <- sort(levels, method = "radix")
    codes <- match(values, levels) - 1
    return(list(values = codes, kind = "text", levels = levels))
  }
  if (is.factor(values)) {
    kind <- if (is.ordered(values)) "ordered" else "factor"
    codes <- as.integer(values) - 1
    return(list(values = codes, kind = kind, levels = levels(values)))
  }
  list(values = as_numbers(values, subject), kind = "number")
}

as_numbers <- function(values, subject) {
  timed <- moment_unit(values) + duration_unit(values) > 0
  if (is.numeric(values) || is.logical(values) || timed) {
    return(as.double(values))
  }
  abort(
    subject, " is of type ", quoted(typeof(values)), ". Use numbers, ",
    "logicals, factors, text, dates or times."
  )
}

# Subjects and strata cross as positions in their labels.
encode_extras <- function(extras) {
  if (!is.null(extras[["strata"]])) {
    column <- encode_column(extras$strata, "strata")
    extras[c("strata", "strata_labels")] <- column[c("values", "levels")]
  }
  if (!is.null(extras[["coordinates"]])) {
    extras$coordinates <- c(Re(extras$coordinates), Im(extras$coordinates))
  }
  grouped <- is_grouping(names(extras))
  c(extras[!grouped], encode_groupings(extras[grouped]))
}
