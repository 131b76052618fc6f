# Predictors are held as a numeric matrix, which crosses to Java without a copy,
# or as a plain data frame of vectors.

as_predictors <- function(x, argument = "x") {
  if (inherits(x, "Matrix")) {
    x <- as.matrix(x)
  }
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
  columns <- .subset(columns, seq_along(columns))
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
  structure(
    new_frame(lapply(x, `[`, rows), labels),
    sources = attr(x, "sources")
  )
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
  enc2utf8(names)
}

# The positions of some names, of which none may occur twice.
match_columns <- function(wanted, names) {
  twice <- intersect(wanted, names[duplicated(names)])
  if (length(twice) > 0) {
    abort(
      "Duplicate column name ", quoted(twice),
      ". Give each column a name of its own."
    )
  }
  match(wanted, names)
}
