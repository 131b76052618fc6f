# Builds a model of any kind from the fields that Java gave.
new_model <- function(fields) {
  parts <- switch(fields$kind,
    ngk = ngk_parts(fields),
    cosso = cosso_parts(fields),
    lasso = lasso_parts(fields)
  )
  common <- list(
    selected = fields[["selected"]],
    criterion = fields$criterion,
    converged = fields$converged == 1,
    seed = as.numeric(fields$options.seed),
    time_units = saved_time_units(fields)
  )
  class <- if (fields$kind == "ngk") "ngk" else paste0("ngk_", fields$kind)
  new_result(fields, c(class, "ngk_model"), c(parts, common))
}

fit_model <- function(operation, data, options, progress, call) {
  model <- new_model(run_on_data(operation, data, options, progress))
  model$call <- call
  model$na.action <- data$na.action
  model$na_note <- data$na_note
  model$keeps_missing <- data$keeps_missing
  model$extras <- data$extras
  model$design <- data[["design"]]
  model$frame <- kept_frame(data)
  model$row_names <- row_labels(data$x)
  model
}

# `wide` names the field that holds points by `columns`.
model_path <- function(fields, wide, columns) {
  path <- nested(fields, "path")
  path[[wide]] <- by_rows(path[[wide]], columns)
  path$converged <- path$converged == 1
  path$chosen <- as.integer(path$chosen) + 1L
  path
}

ngk_parts <- function(fields) {
  names <- fields$columns.names
  plain <- c(
    "family", "kernel", "method", "rho", "lambda0", "sigma", "df", "loo_r2",
    "classes", "notes"
  )
  c(fields[plain], list(
    scales = stats::setNames(fields$scales, names),
    importance = stats::setNames(fields$importance, fields[["selected"]]),
    rejected = stats::setNames(fields$rejected.loss, fields$rejected.names),
    covariates = list2DF(list(
      term = fields$covariates.names,
      estimate = fields$covariates.estimates,
      std.error = fields$covariates.standard_errors
    )),
    groups = split_by_sizes(
      fields$groups.columns, fields$groups.sizes, fields$groups.names
    ),
    group_weights = stats::setNames(fields$groups.weights, fields$groups.names),
    dropped = stats::setNames(
      as.character(fields[["dropped_reasons"]]), fields[["dropped"]]
    ),
    approximate = fields$approximate == 1,
    logical_classes = identical(toupper(fields$classes), c("FALSE", "TRUE")) &&
      !identical(fields[["text_classes"]], 1),
    path = model_path(fields, "scales", names)
  ), inclusion_parts(fields), row_parts(fields))
}

# The paper's method and fits of version 0.1.0 have no probabilities.
inclusion_parts <- function(fields) {
  if (is.null(fields[["inclusion"]])) {
    return(NULL)
  }
  sets <- nested(fields, "credible_sets")
  c(fields[c("inclusion_error", "expected_false")], list(
    background_share = fields[["background_share"]] %||% 0,
    inclusion = stats::setNames(fields$inclusion, fields$columns.names),
    credible_sets = split_by_sizes(sets$columns, sets$sizes, NULL),
    set_probabilities = sets$probabilities,
    group_inclusion = stats::setNames(
      fields$group_inclusion.probabilities, fields$group_inclusion.names
    )
  ))
}

# What only some families and kinds of row have.
row_parts <- function(fields) {
  plain <- c("dispersion", "power", "quantile")
  parts <- c(fields[intersect(plain, names(fields))], dependence_parts(fields))
  counts <- fields[["missing_counts"]]
  if (!is.null(counts)) {
    parts$missing_counts <- stats::setNames(counts, fields$columns.names)
    parts$keeps_missing <- any(counts > 0)
  }
  parts
}

cosso_parts <- function(fields) {
  list(
    weights = stats::setNames(fields$weights, fields$components),
    budget = fields$budget,
    lambda0 = fields$lambda0,
    path = model_path(fields, "weights", fields$components)
  )
}

lasso_parts <- function(fields) {
  list(
    coefficients = stats::setNames(fields$coefficients, fields$terms),
    intercept = fields$intercept,
    lambda = fields$lambda,
    path = model_path(fields, "coefficients", fields$terms)
  )
}
