# What a call may give for each row beside the predictors and the response.
row_fields <- c("weights", "offset", "subject")
fit_row_fields <- c(row_fields, "serial", "coordinates")

# Runs the default method of a generic on what the calling formula method was
# given. `call` is that method's, and `options` are its dots. `clusters` holds
# the unevaluated `cluster` and `id`, if they were given.
run_on_formula <- function(default, formula, data, options, call,
                           design = NULL, clusters = list()) {
  method <- parent.frame()
  names <- c("subset", intersect(fit_row_fields, names(method)))
  arguments <- sapply(names, simplify = FALSE, function(name) {
    do.call(substitute, list(as.name(name), method))
  })
  formula <- as_formula(formula, parent.frame(2))
  table <- design_table(design)
  data <- design_data(design, data)
  reserved <- c(design_columns(design), unlist(lapply(clusters, all.vars)))
  frame <- formula_frame(formula, data, arguments, reserved)
  if (length(clusters) > 0) {
    table <- cluster_design(clusters, table, frame, formula, data)
  }
  options$design <- design_rows(table, frame)
  # No default method has an argument for strata, or for the formula itself.
  attr(frame$y, "strata") <- frame[["strata"]]
  attr(frame$y, "name") <- deparse1(formula[[2]])
  attr(frame$y, "formula") <- formula_fields(frame$recipe, names(frame$x))
  subject <- gathered_groupings(frame, frame$recipe$groupings)
  options$serial <- frame[["serial"]]
  options$coordinates <- frame[["coordinates"]]
  options$random_slopes <- c(options[["random_slopes"]], frame$recipe$slopes)
  # Through a function of dots, so that no call holds the data.
  forward <- function(...) {
    default(
      frame$x, frame$y, ...,
      weights = frame$weights, offset = frame$offset, subject = subject
    )
  }
  result <- do.call(forward, options, quote = TRUE)
  if (inherits(result, "ngk_model")) {
    result$recipe <- frame$recipe
    result$call <- light_call(call, result$call[[1]])
    rows <- match(result$row_names, row_labels(frame$x))
    if (!is.null(result[["frame"]])) {
      result$frame <- take_rows(frame$variables, rows)
    }
    if (!is.null(result$fields[["model.stored_rows"]])) {
      result$movable <- movable_variables(result, frame$movable, rows)
    }
  }
  result
}

# A formula that is given by name decides the method, wherever it stands.
dispatch_on <- function(x, ...) {
  position <- match("formula", ...names())
  is_formula <- !is.na(position) || is.call(x) ||
    (is_string(x) && grepl("~", x, fixed = TRUE))
  if (is_formula) ~. else x
}

as_formula <- function(formula, env) {
  if (is_string(formula)) {
    formula <- tryCatch(str2lang(formula), error = function(e) {
      abort("Cannot read the formula: ", conditionMessage(e))
    })
  }
  if (operator(formula) != "~") {
    abort("formula must be a formula such as y ~ x1 + x2, or its text.")
  }
  if (inherits(formula, "formula")) formula else eval(formula, env)
}

# The predictors `x`, the response `y`, the row fields, all of them as the
# `variables` of a model frame, and a `recipe` that makes x of new data.
# `arguments` are the unevaluated subset and row fields, and `reserved` names
# further columns that a dot leaves out. `rows` are those that subset kept, of
# `all_rows`.
formula_frame <- function(formula, data, arguments = list(), reserved = NULL) {
  if (length(formula) != 3) {
    abort("The formula has no response. Write it as y ~ x1 + x2, or y ~ .")
  }
  scope <- formula_scope(formula, data)
  recipe <- formula_recipe(formula, scope, arguments, reserved)
  recipe$response <- matched_response(recipe, scope)
  y <- as_response(evaluate(recipe$response, scope))
  refuse_survival_terms(recipe$calls, inherits(y, "Surv"))
  columns <- evaluate_terms(recipe, scope, NROW(y))
  labels <- names(recipe$calls)
  written <- recipe$calls
  recipe$calls[] <- Map(stats::makepredictcall, columns[labels], recipe$calls)
  # At first poly() gives equal values results that differ by rounding, and a
  # model of ranks would tell them apart. Its form for new data does not.
  if (!identical(written, recipe$calls)) {
    columns <- evaluate_terms(recipe, scope, NROW(y))
  }
  rows <- attr(scope$data, "row.names")
  extras <- evaluate_extras(recipe$extras, scope, NROW(y))
  variables <- new_frame(
    c(stats::setNames(list(y), deparse1(recipe$response)), columns, extras),
    if (length(rows) == NROW(y)) rows else seq_len(NROW(y))
  )
  subset <- evaluate(arguments$subset, scope)
  recipe$extras <- recipe$extras[names(extras)]
  detached <- detach_recipe(recipe, scope, NROW(y), arguments$subset)
  movable <- formula_inputs(detached, scope, NROW(y))
  kept <- seq_len(NROW(y))
  if (!is.null(subset)) {
    kept <- subset_rows(subset, variables)
    variables <- take_rows(variables, kept)
    movable$inputs <- take_rows(movable$inputs, kept)
  }
  predictors <- .subset(variables, 1 + seq_along(columns))
  c(
    list(
      x = flatten_columns(predictors, row_labels(variables)),
      y = variables[[1]], variables = variables,
      recipe = detached, movable = movable, rows = kept, all_rows = NROW(y)
    ),
    combine_extras(.subset(variables, -seq_len(1 + length(columns))))
  )
}

as_variables <- function(data, argument) {
  data <- as_dense(data)
  if (is.matrix(data) && !is.null(colnames(data))) {
    data <- matrix_to_frame(plain_values(data))
  }
  if (!is.null(data) && (!is.list(data) || is.null(names(data)))) {
    abort(argument, " must be a data frame, or a list or matrix with names.")
  }
  data
}

formula_recipe <- function(formula, scope, arguments, reserved = NULL) {
  response <- formula[[2]]
  columns <- names(scope$data)
  if (!all(nzchar(columns)) && "." %in% all.vars(formula)) {
    abort("A column of data has no name. Name it, or drop it.")
  }
  terms <- read_terms(formula[[3]], setdiff(columns, all.vars(response)))
  for (name in setdiff(terms$removed, columns)) {
    evaluate(as.name(name), scope)
  }
  nested <- subject_term(arguments$subject)
  if (!is.null(nested)) {
    terms$specials <- c(terms$specials, nested)
    arguments$subject <- NULL
  }
  random <- read_random_terms(Filter(is_random_term, terms$specials))
  extras <- formula_extras(terms$specials, random$groupings, arguments)
  # A dot stands for the columns that have no other role.
  others <- c(columns_read(c(list(response), extras), scope), reserved)
  written <- c(terms$written, random$slopes)
  labels <- setdiff(terms$labels, setdiff(others, written))
  require_slopes(random$slopes, labels)
  if (length(labels) == 0) {
    abort("The formula has no predictors. Name some, or give data for '.'.")
  }
  if (deparse1(response) %in% labels) {
    abort("The response ", quoted(deparse1(response)), " is also a predictor.")
  }
  recipe <- list(
    response = response, labels = labels, calls = terms$calls, extras = extras,
    specials = terms$specials, groupings = names(random$groupings),
    slopes = random$slopes
  )
  used <- unlist(lapply(c(response, recipe$calls, extras), all.vars))
  match_columns(c(labels, used), columns)
  recipe
}

evaluate_terms <- function(recipe, scope, rows) {
  labels <- recipe$labels
  positions <- match(labels, names(scope$data))
  positions[labels %in% names(recipe$calls)] <- NA
  columns <- stats::setNames(.subset(scope$data %||% list(), positions), labels)
  for (label in labels[is.na(positions)]) {
    term <- recipe$calls[[label]] %||% as.name(label)
    columns[label] <- list(evaluate(term, scope))
  }
  columns <- plain_columns(columns)
  wrong <- labels[vapply(columns, NROW, 0) != rows]
  if (length(wrong) > 0) {
    abort(
      "The term ", quoted(wrong), " does not have one value for each of the ",
      rows, " rows."
    )
  }
  columns
}

subset_rows <- function(subset, frame) {
  rows <- stats::setNames(seq_len(nrow(frame)), row_labels(frame))
  rows <- rows[if (is.logical(subset)) subset & !is.na(subset) else subset]
  if (anyNA(rows)) {
    abort("subset picks rows that the data do not have.")
  }
  unname(rows)
}
