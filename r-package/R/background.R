# Finds the columns of new rows that a model's background reads if it can. One
# that is absent, repeated or unusable is left out, and so counts as unknown.

# `x` holds the columns that the model needs.
with_background <- function(x, model, newdata) {
  # A column with random slopes is needed, and may be in the background too.
  wanted <- setdiff(model$fields[["optional"]], used_columns(model))
  if (length(wanted) == 0) {
    return(x)
  }
  found <- if (is.null(model$recipe)) {
    background_columns(newdata, model, wanted)
  } else {
    background_terms(model$recipe, as_variables(newdata, "newdata"), wanted, x)
  }
  if (is.matrix(found) && is.matrix(x)) {
    return(cbind(x, found))
  }
  parts <- lapply(list(x, found), function(part) {
    if (is.matrix(part)) matrix_to_frame(part) else part
  })
  new_frame(c(parts[[1]], parts[[2]]), row_labels(parts[[1]]))
}

background_columns <- function(newdata, model, wanted) {
  x <- as_predictors(newdata, "newdata")
  by_position <- matches_by_position(x, model, used_columns(model))
  named_columns(x, if (by_position) model$fields$columns.names, wanted)
}

# The usable columns that have one of the `wanted` names, and have it alone.
named_columns <- function(x, names, wanted) {
  names <- names %||% column_names(x)
  kept <- which(names %in% setdiff(wanted, names[duplicated(names)]))
  x <- take_columns(x, kept)
  if (is.matrix(x)) {
    return(`colnames<-`(x, names[kept]))
  }
  names(x) <- names[kept]
  take_columns(x, is_usable(x))
}

is_usable <- function(columns) {
  usable <- vapply(columns, is.numeric, NA)
  usable[!usable] <- vapply(.subset(columns, !usable), function(values) {
    !is.null(quietly(encode_column(values, "")))
  }, NA)
  usable
}

# Each transformation is evaluated alone, so that one failure costs no other.
background_terms <- function(recipe, data, wanted, x) {
  labels <- source_terms(wanted, recipe$labels)
  names <- names(data)
  present <- setdiff(names, names[duplicated(names)])
  calls <- intersect(labels, names(recipe$calls))
  columns <- .subset(data, intersect(setdiff(labels, calls), present))
  scope <- recipe_scope(recipe, data)
  for (label in calls) {
    if (all(term_inputs(label, recipe) %in% present)) {
      columns[[label]] <- quietly(evaluate(recipe$calls[[label]], scope))
    }
  }
  columns <- columns[vapply(columns, NROW, 0) == nrow(x)]
  named_columns(flatten_columns(columns, row_labels(x)), NULL, wanted)
}

# The value of some work, or NULL if it fails.
quietly <- function(work) {
  tryCatch(suppressWarnings(work), error = function(e) NULL)
}
