# The predictors of new rows, without the columns that the model does not have.
# Java reports unseen levels.
new_predictors <- function(model, newdata) {
  names <- model$fields$columns.names
  is_vector <- is.atomic(newdata) && is.null(dim(newdata))
  if (is_vector && (length(names) > 1 || !is.null(model$recipe))) {
    newdata <- t(newdata)
  }
  if (!is.null(model$recipe)) {
    newdata <- apply_recipe(model$recipe, newdata)
  }
  x <- as_predictors(newdata, "newdata")
  given <- column_names(x)
  by_name <- !is.null(given) && !identical(given, names) &&
    (model$fields$columns.named == 1 || all(names %in% given))
  if (by_name) {
    x <- take_named(x, names, given)
  }
  check_time_units(model$time_units, x, names)
  x
}

take_named <- function(x, names, given) {
  positions <- match_columns(names, given)
  refuse_absent(names[is.na(positions)])
  x <- take_columns(x, positions)
  if (is.matrix(x)) colnames(x) <- names else names(x) <- names
  x
}

apply_recipe <- function(recipe, newdata) {
  data <- as_variables(newdata, "newdata")
  positions <- match_columns(recipe$inputs, names(data))
  refuse_absent(recipe$inputs[is.na(positions)])
  rows <- attr(data, "row.names") %||% seq_len(NROW(data[[positions[1]]]))
  flatten_columns(evaluate_terms(recipe, data, recipe$env, length(rows)), rows)
}

refuse_absent <- function(names) {
  if (length(names) > 0) {
    abort(
      "The new data are missing the column ", quoted(names),
      ". Add every column that the model was fitted to."
    )
  }
}

# Java reports a wrong number of columns, and labels in place of numbers.
check_time_units <- function(fitted, x, names) {
  if (ncol(x) != length(names)) {
    return(invisible())
  }
  before <- ifelse(names %in% names(fitted), fitted[names], "")
  now <- if (is.matrix(x)) "" else vapply(x, time_unit, "")
  labels <- if (is.matrix(x)) FALSE else vapply(x, holds_labels, NA)
  changed <- names[before != now & !labels]
  if (length(changed) > 0) {
    abort(
      "Column ", quoted(changed), " holds dates or times in the fit or the ",
      "new data, and another type in the other. Give it the type that it had ",
      "in the fit, as with as.Date() or as.POSIXct()."
    )
  }
}

# A column of nothing but NA is logical, whatever it stands for.
holds_labels <- function(values) {
  is.factor(values) || is.character(values) || is.logical(values)
}

# The training rows. A fit keeps only the columns that its predictions use, so
# the others are filled with a valid value.
training_predictors <- function(model) {
  if (is.null(model$x)) {
    abort("A model read by ngk_load() needs newdata for this prediction.")
  }
  fields <- model$fields
  rows <- length(fields$fitted)
  levels <- split_by_sizes(
    fields$columns.levels, fields$columns.level_counts, fields$columns.names
  )
  columns <- lapply(levels, function(labels) {
    if (length(labels) > 0) rep(labels[[1]], rows) else numeric(rows)
  })
  used <- if (is.matrix(model$x)) matrix_to_frame(model$x) else model$x
  columns[fields$model.columns + 1] <- used
  new_frame(columns, seq_len(rows))
}

complete_rows <- function(x) {
  if (!anyNA(x)) {
    return(rep(TRUE, nrow(x)))
  }
  if (is.matrix(x)) rowSums(is.na(x)) == 0 else !Reduce(`|`, lapply(x, is.na))
}
