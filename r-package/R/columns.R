# Predictors are held as a numeric matrix, which crosses to Java without a copy,
# or as a plain data frame of vectors.

as_predictors <- function(x, argument = "x") {
  x <- plain_values(x)
  if (is.data.frame(x)) {
    return(flatten_columns(x, attr(x, "row.names")))
  }
  if (is.null(x) || !is.atomic(x) || length(dim(x)) > 2) {
    abort(
      argument, " must be a data frame, a matrix or a vector, not of class ",
      quoted(class(x)[[1]]), "."
    )
  }
  if (!is.matrix(x)) {
    return(new_frame(list(x), seq_along(x)))
  }
  if (is.numeric(x) || is.logical(x)) unclass(x) else matrix_to_frame(x)
}

as_dense <- function(x) {
  if (!isS4(x)) {
    return(x)
  }
  if (inherits(x, "sparseVector")) {
    return(as.vector(x))
  }
  if (inherits(x, "Matrix")) as.matrix(x) else x
}

# Replaces the classes that base R would subset or test for NA wrongly.
plain_values <- function(values) {
  if (inherits(values, "POSIXlt")) {
    return(as.POSIXct(values))
  }
  if (is_labelled(values)) {
    return(as.vector(unclass(without_declared_missing(values))))
  }
  if (inherits(values, c("Duration", "Period"))) {
    return(as.difftime(as.numeric(values), units = "secs"))
  }
  if (!inherits(values, "integer64")) {
    return(as_dense(values))
  }
  # Past 2^53 the nearest double serves, as in Python.
  numbers <- suppressWarnings(as.double(load_methods(values)))
  structure(numbers, dim = dim(values), dimnames = dimnames(values))
}

plain_columns <- function(columns) {
  classed <- vapply(columns, is.object, NA) | vapply(columns, is.character, NA)
  columns[classed] <- lapply(columns[classed], plain_values)
  columns
}

# After readRDS() a class's package may not be loaded, and 64-bit integers would
# read as doubles.
load_methods <- function(values) {
  if (inherits(values, "integer64")) {
    require_package("bit64", "64-bit integers")
  } else if (inherits(values, "Surv")) {
    require_package("survival", "Survival times")
  }
  values
}

# Unlike data.frame(), this is fast, and keeps names as they are or absent.
new_frame <- function(columns, rows) {
  structure(columns, class = "data.frame", row.names = rows)
}

matrix_to_frame <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  names(columns) <- colnames(x)
  new_frame(columns, rownames(x) %||% seq_len(nrow(x)))
}

# Makes a column of each column of a matrix, such as poly() gives. The attribute
# "sources" says where each came from.
flatten_columns <- function(columns, rows) {
  sources <- attr(columns, "sources")
  columns <- plain_columns(.subset(columns, seq_along(columns)))
  wide <- lengths(lapply(columns, dim)) > 0
  if (!any(wide)) {
    return(structure(new_frame(columns, rows), sources = sources))
  }
  parts <- lapply(seq_along(columns), function(j) {
    if (wide[[j]]) split_matrix(columns[[j]], names(columns)[j]) else columns[j]
  })
  structure(
    new_frame(do.call(c, parts), rows),
    sources = rep(names(columns), lengths(parts))
  )
}

split_matrix <- function(values, name) {
  values <- as.matrix(values)
  suffixes <- colnames(values) %||% seq_len(ncol(values))
  stats::setNames(
    lapply(seq_len(ncol(values)), function(j) as.vector(values[, j])),
    if (ncol(values) == 1) name else paste0(name, suffixes)
  )
}

take_rows <- function(x, rows) {
  if (is.matrix(x)) {
    return(x[rows, , drop = FALSE])
  }
  labels <- attr(x, "row.names")[rows]
  if (anyDuplicated(labels)) {
    labels <- make.unique(as.character(labels))
  }
  columns <- lapply(x, function(values) {
    if (length(dim(values)) == 2) values[rows, , drop = FALSE] else values[rows]
  })
  structure(new_frame(columns, labels), sources = attr(x, "sources"))
}

take_columns <- function(x, columns) {
  if (is.matrix(x)) {
    return(x[, columns, drop = FALSE])
  }
  new_frame(.subset(x, columns), attr(x, "row.names"))
}

row_labels <- function(x) {
  if (is.matrix(x)) rownames(x) else attr(x, "row.names")
}

# NULL if no column has a name. Otherwise column j is "xj" where it has none.
column_names <- function(x) {
  names <- if (is.matrix(x)) colnames(x) else names(x)
  blank <- which(is.na(names) | !nzchar(names))
  if (length(blank) == length(names)) {
    return(NULL)
  }
  names[blank] <- paste0("x", blank)
  as_utf8(names)
}

# The positions of some names, of which none may occur twice.
match_columns <- function(wanted, names) {
  found <- which(names %in% wanted)
  if (anyDuplicated(names[found])) {
    abort(
      "Duplicate column name ",
      quoted(unique(names[found][duplicated(names[found])])),
      ". Give each column a name of its own."
    )
  }
  found[match(wanted, names[found])]
}

name_rows <- function(values, labels) {
  if (is.matrix(values)) rownames(values) <- labels else names(values) <- labels
  values
}
