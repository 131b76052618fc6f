# Turns the options that the user set into the bridge's fields. Java holds the
# defaults and checks the values.
encode_options <- function(options, data = NULL) {
  control <- options[["control"]]
  if (!is.null(control) && (!is.list(control) || length(control) > 0)) {
    if (!is.list(control) || is.null(names(control))) {
      abort("control must come from ngk_control().")
    }
    options <- c(options, do.call(ngk_control, control))
  }
  options$control <- NULL
  twice <- names(options)[duplicated(names(options))]
  if (length(twice) > 0) {
    abort("The option ", quoted(twice), " is given more than once.")
  }
  options <- options[!vapply(options, is.null, NA)]
  fields <- Map(encode_option, names(options), options, list(data))
  prefixed("options", as.list(do.call(c, unname(fields))))
}

encode_option <- function(name, value, data) {
  if (name == "groups") {
    return(encode_groups(value, data))
  }
  if (name == "times") {
    return(encode_horizons(value))
  }
  if (name == "monotone") {
    return(encode_signs(value))
  }
  value <- switch(name,
    family = family_name(value),
    forced = ,
    random_slopes = ,
    covariates = encode_columns(value, data, name),
    checkpoint = check_file(value, name),
    plain_value(value, name)
  )
  stats::setNames(list(value), name)
}

plain_value <- function(value, name) {
  if (is.factor(value) || is.character(value)) {
    return(as.character(value))
  }
  if (!is.numeric(value) && !is.logical(value)) {
    abort(
      name, " must be numbers, strings or logicals, not of class ",
      quoted(class(value)[[1]]), "."
    )
  }
  as.double(value)
}

# Columns by name, or by position from 0. The name of a term such as poly(x, 2)
# stands for all of its columns.
encode_columns <- function(columns, data, argument) {
  if (is.logical(columns)) {
    if (length(columns) != ncol(data$x) || anyNA(columns)) {
      abort(argument, " as logicals needs TRUE or FALSE for every column.")
    }
    columns <- which(columns)
  }
  columns <- plain_value(columns, argument)
  if (is.numeric(columns)) {
    return(columns - 1)
  }
  as.character(unlist(lapply(columns, function(name) {
    own <- data$sources == name
    if (isTRUE(any(own))) names(data$x)[own] else name
  })))
}

name_columns <- function(columns, data, argument) {
  columns <- encode_columns(columns %||% character(), data, argument)
  if (is.character(columns)) {
    return(columns)
  }
  names <- column_names(data$x) %||% paste0("x", seq_len(ncol(data$x)))
  name_positions(columns + 1, names, argument)
}

name_positions <- function(positions, names, argument) {
  if (!all(positions %in% seq_along(names))) {
    abort(
      argument, " holds a position that is not one of the ", length(names),
      " columns. Give column names, or positions from 1."
    )
  }
  names[positions]
}

encode_signs <- function(signs) {
  if (sum(nzchar(names(signs))) != length(signs)) {
    abort("monotone needs each column's name, as in c(income = -1).")
  }
  if (length(signs) > 0) {
    prefixed("monotone", lapply(as.list(signs), plain_value, "monotone"))
  }
}

encode_groups <- function(groups, data) {
  labels <- names(groups) %||% character(length(groups))
  if (!is.list(groups) || anyNA(labels) || !all(nzchar(labels))) {
    abort(
      "groups must be a named list of columns, such as ",
      "list(a = c(\"x1\", \"x2\"), b = 2:5)."
    )
  }
  members <- lapply(groups, name_columns, data, "groups")
  list(
    groups.names = labels, groups.sizes = lengths(members),
    groups.columns = as.character(unlist(members))
  )
}

# The user's seed, else that of the run being resumed, else a new one.
choose_seed <- function(seed, checkpoint = NULL) {
  seed %||% saved_seed(checkpoint) %||% sample.int(.Machine$integer.max, 1)
}

saved_seed <- function(checkpoint) {
  if (!is.null(checkpoint)) {
    request <- encode_options(list(checkpoint = checkpoint))
    seed <- call_core("checkpoint_seed", request)$seed
    if (length(seed) > 0) as.numeric(seed)
  }
}
