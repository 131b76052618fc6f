# The names of the columns that predictions depend on.
used_columns <- function(model) {
  fields <- model$fields
  fields[["used"]] %||% if (inherits(model, "ngk")) {
    fields$columns.names[fields$model.columns + 1]
  } else {
    model$selected
  }
}

# The used columns of new rows, under the model's names. Java converts units
# and reports unseen levels.
new_predictors <- function(model, newdata, used = used_columns(model)) {
  x <- if (is.null(model$recipe)) {
    x <- as_predictors(only_used(newdata, model, used), "newdata")
    name_by_position(x, model, used)
  } else {
    apply_recipe(model$recipe, used, newdata)
  }
  positions <- match_columns(used, column_names(x))
  refuse_absent(used[is.na(positions)])
  x <- take_columns(x, positions)
  if (is.matrix(x)) colnames(x) <- used else names(x) <- used
  x
}

# Drops unused columns at once where names allow it, since there may be very
# many.
only_used <- function(newdata, model, used) {
  tabular <- is.matrix(newdata) || is.data.frame(newdata)
  if (!tabular || model$fields$columns.named != 1 || length(used) == 0) {
    return(newdata)
  }
  names <- if (is.matrix(newdata)) colnames(newdata) else names(newdata)
  positions <- match_columns(used, names)
  if (anyNA(positions)) newdata else take_columns(newdata, positions)
}

# A vector is one row, unless the model has only one column.
as_rows <- function(newdata, model) {
  newdata <- as_dense(newdata)
  is_vector <- is.atomic(newdata) && is.null(dim(newdata))
  wide <- length(model$fields$columns.names) > 1 || !is.null(model$recipe)
  if (is_vector && wide) t(plain_values(newdata)) else newdata
}

# Columns match by position where either side has no names.
matches_by_position <- function(x, model, used) {
  names <- model$fields$columns.names
  given <- column_names(x)
  needed <- if (ncol(x) == length(names)) names else used
  is.null(given) || !(model$fields$columns.named == 1 || all(needed %in% given))
}

name_by_position <- function(x, model, used) {
  if (!matches_by_position(x, model, used)) {
    return(x)
  }
  names <- model$fields$columns.names
  if (ncol(x) != length(names)) {
    abort(
      "The new data have ", ncol(x), " columns, but the model was fitted to ",
      length(names), ". Give the same columns, in order or by name."
    )
  }
  x <- take_columns(x, match_columns(used, names))
  if (is.matrix(x)) colnames(x) <- used else names(x) <- used
  x
}

# Evaluates the terms behind the `used` columns.
apply_recipe <- function(recipe, used, newdata) {
  data <- as_variables(newdata, "newdata")
  recipe$labels <- source_terms(used, recipe$labels)
  recipe$calls <- recipe$calls[intersect(recipe$labels, names(recipe$calls))]
  inputs <- c(
    setdiff(recipe$labels, names(recipe$calls)),
    unlist(lapply(names(recipe$calls), term_inputs, recipe))
  )
  positions <- match_columns(inputs, names(data))
  refuse_absent(unique(inputs[is.na(positions)]))
  rows <- attr(data, "row.names") %||% seq_len(NROW(data[[c(positions, 1)[1]]]))
  if (length(recipe$calls) == 0) {
    data <- .subset(data, positions)
  }
  scope <- recipe_scope(recipe, data)
  flatten_columns(evaluate_terms(recipe, scope, length(rows)), rows)
}

# The columns of a matrix term are named after it.
source_terms <- function(columns, labels) {
  own <- labels[labels %in% columns]
  if (length(own) == length(columns)) {
    return(own)
  }
  names <- as_utf8(labels)
  sources <- vapply(setdiff(columns, names), function(column) {
    candidates <- names[startsWith(column, names)]
    candidates[[which.max(nchar(candidates))]]
  }, "")
  labels[names %in% c(columns, sources)]
}

# Fits of version 0.1.0 recorded only the inputs of all terms together.
term_inputs <- function(label, recipe) {
  recipe$needs[[label]] %||%
    intersect(all.vars(recipe$calls[[label]]), recipe$inputs)
}

refuse_absent <- function(names) {
  if (length(names) > 0) {
    abort(
      "The new data are missing the column ", quoted(names),
      ". Add every column that the model uses."
    )
  }
}

# The offset and subject of new rows: those `given`, or else what the formula
# finds in newdata. A grouping or the coordinates may be absent.
new_extras <- function(model, newdata, given, rows,
                       skipped = c("weights", "serial")) {
  recipe <- model$recipe
  if (length(given) + length(recipe$extras) + length(model[["extras"]]) == 0) {
    return(list())
  }
  given <- spread_groupings(given)
  single <- lengths(given) == 1
  given[single] <- lapply(given[single], rep, rows)
  extras <- Map(as_row_field, given, names(given), rows)
  labels <- names(recipe$extras)
  fields <- extra_field(labels)
  wanted <- labels[
    !fields %in% c(skipped, names(given)) &
      !(is_grouping(fields) & any(is_grouping(names(given))))
  ]
  if (length(wanted) > 0) {
    data <- as_variables(newdata, "newdata")
    absent <- lapply(recipe$needs[wanted], setdiff, names(data))
    optional <- is_grouping(extra_field(wanted)) | wanted == "(coordinates)"
    refuse_absent(unique(unlist(absent[!optional])))
    found <- recipe$extras[wanted[lengths(absent) == 0]]
    values <- evaluate_extras(found, recipe_scope(recipe, data), rows)
    extras <- c(extras, spread_groupings(combine_extras(values)))
  }
  if (!is.null(model[["extras"]]$offset) && is.null(extras$offset)) {
    abort("The model was fitted with an offset. Give offset for the new rows.")
  }
  extras
}

# The arguments of a predict() method, in which columns of newdata may be named.
new_row_fields <- function(method, newdata, env,
                           names = c("offset", "subject")) {
  columns <- if (is.list(newdata)) names(newdata) else colnames(newdata)
  given <- list()
  for (name in names) {
    expression <- do.call(substitute, list(as.name(name), method))
    given[[name]] <- if (any(all.vars(expression) %in% columns)) {
      read <- if (name == "subject") evaluate_subject else evaluate
      read(expression, new_scope(as_variables(newdata, "newdata"), env))
    } else {
      if (name == "subject") refuse_subject_operator(expression)
      method[[name]]
    }
  }
  if (is.null(newdata) && length(given) > 0) {
    abort(toString(names(given)), " would describe new rows. Give newdata too.")
  }
  given
}

# The used and background columns of the training rows.
training_predictors <- function(model) {
  x <- model[["x"]]
  if (is.null(x)) {
    abort("A model read by ngk_load() needs newdata for this prediction.")
  }
  names <- unique(model$fields$columns.names[model$fields$model.columns + 1])
  if (is.matrix(x)) colnames(x) <- names else names(x) <- names
  x
}

complete_rows <- function(x) {
  if (!anyNA(x)) {
    return(rep(TRUE, nrow(x)))
  }
  if (is.matrix(x)) rowSums(is.na(x)) == 0 else !Reduce(`|`, lapply(x, is.na))
}
