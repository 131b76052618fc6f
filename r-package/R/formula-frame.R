# Runs the default method of a generic on what a formula describes. `call` is
# the formula method's, and `options` are its dots.
run_on_formula <- function(default, formula, data, subset, options, call) {
  frame <- formula_frame(formula, data, subset)
  # Through a function of dots, so that no call holds the data.
  forward <- function(...) default(frame$x, frame$y, ...)
  result <- do.call(forward, options, quote = TRUE)
  if (inherits(result, "ngk_model")) {
    result$recipe <- frame$recipe
    result$call <- light_call(call, result$call[[1]])
  }
  result
}

# The predictors `x`, the response `y`, and a `recipe` that makes x of new data.
formula_frame <- function(formula, data, subset) {
  if (length(formula) != 3) {
    abort("The formula has no response. Write it as y ~ x1 + x2, or y ~ .")
  }
  data <- as_variables(data, "data")
  env <- environment(formula) %||% globalenv()
  recipe <- formula_recipe(formula, data, env)
  y <- as_response(evaluate(recipe$response, data, env))
  columns <- evaluate_terms(recipe, data, env, length(y))
  labels <- names(recipe$calls)
  recipe$calls[] <- Map(stats::makepredictcall, columns[labels], recipe$calls)
  recipe <- detach_recipe(recipe, names(data), env, length(y))
  rows <- attr(data, "row.names")
  x <- flatten_columns(
    columns, if (length(rows) == length(y)) rows else seq_along(y)
  )
  if (!is.null(subset)) {
    rows <- subset_rows(evaluate(subset, data, env), row_labels(x))
    x <- take_rows(x, rows)
    y <- y[rows]
  }
  list(x = x, y = y, recipe = recipe)
}

as_variables <- function(data, argument) {
  if (is.matrix(data) && !is.null(colnames(data))) {
    data <- matrix_to_frame(data)
  }
  if (!is.null(data) && (!is.list(data) || is.null(names(data)))) {
    abort(argument, " must be a data frame, or a list or matrix with names.")
  }
  data
}

formula_recipe <- function(formula, data, env) {
  response <- formula[[2]]
  if (!all(nzchar(names(data))) && "." %in% all.vars(formula)) {
    abort("A column of data has no name. Name it, or drop it.")
  }
  terms <- read_terms(formula[[3]], setdiff(names(data), all.vars(response)))
  for (name in setdiff(terms$removed, names(data))) {
    evaluate(as.name(name), data, env)
  }
  if (length(terms$labels) == 0) {
    abort("The formula has no predictors. Name some, or give data for '.'.")
  }
  if (deparse1(response) %in% terms$labels) {
    abort("The response ", quoted(deparse1(response)), " is also a predictor.")
  }
  match_columns(c(all.vars(response), term_variables(terms)), names(data))
  list(response = response, labels = terms$labels, calls = terms$calls)
}

term_variables <- function(recipe) {
  bare <- setdiff(recipe$labels, names(recipe$calls))
  unique(c(bare, unlist(lapply(recipe$calls, all.vars), use.names = FALSE)))
}

evaluate <- function(expression, data, env) {
  used <- intersect(all.vars(expression), names(data))
  tryCatch(
    eval(expression, .subset(data, used), env),
    error = function(e) {
      abort(
        "Cannot evaluate ", quoted(deparse1(expression)), ": ",
        conditionMessage(e), "."
      )
    }
  )
}

evaluate_terms <- function(recipe, data, env, rows) {
  labels <- recipe$labels
  positions <- match(labels, names(data))
  positions[labels %in% names(recipe$calls)] <- NA
  columns <- stats::setNames(.subset(data %||% list(), positions), labels)
  for (label in labels[is.na(positions)]) {
    term <- recipe$calls[[label]] %||% as.name(label)
    columns[label] <- list(evaluate(term, data, env))
  }
  wrong <- labels[vapply(columns, NROW, 0) != rows]
  if (length(wrong) > 0) {
    abort(
      "The term ", quoted(wrong), " does not have one value for each of the ",
      rows, " rows."
    )
  }
  columns
}

subset_rows <- function(subset, labels) {
  rows <- stats::setNames(seq_along(labels), labels)
  if (is.null(subset)) {
    return(rows)
  }
  rows <- rows[if (is.logical(subset)) subset & !is.na(subset) else subset]
  if (anyNA(rows)) {
    abort("subset picks rows that the data do not have.")
  }
  rows
}

# A formula that is given by name decides the method, wherever it stands.
dispatch_on <- function(x, ...) {
  position <- match("formula", ...names())
  if (is.na(position)) x else ...elt(position)
}
