# Lets an effect move a variable in every term that uses it. Java decides at
# which values it needs the terms, and R evaluates them on the rows that the
# model stores.

# For each variable that a term or an offset transforms, the `terms` that use it
# and whether it is `in_offset`.
transformed_variables <- function(recipe) {
  calls <- as.character(names(recipe$calls))
  inputs <- lapply(calls, term_inputs, recipe)
  users <- split(rep(calls, lengths(inputs)), as.character(unlist(inputs)))
  in_offset <- as.character(unlist(recipe$needs[offset_labels(recipe)]))
  names <- unique(c(unlist(inputs), in_offset))
  sapply(names, simplify = FALSE, function(name) {
    list(
      terms = c(intersect(name, recipe$labels), users[[name]]),
      in_offset = name %in% in_offset
    )
  })
}

offset_labels <- function(recipe) {
  labels <- as.character(names(recipe$extras))
  labels[extra_field(labels) == "offset"]
}

# The fields of the option formula, for a model with the given columns.
# `movable` holds the variables' values, as movable_variables() gives them.
formula_fields <- function(recipe, columns, movable = NULL) {
  variables <- transformed_variables(recipe)
  if (length(variables) == 0) {
    return(NULL)
  }
  terms <- term_of_each(columns, recipe$labels)
  each <- Map(function(name, variable, position) {
    fields <- list(
      columns = columns[terms %in% as_utf8(variable$terms)],
      in_offset = variable$in_offset
    )
    if (name %in% movable$names) {
      fields <- c(fields, coded(movable$inputs[[name]], movable$levels[[name]]))
    }
    prefixed(paste0("variable.", position), fields)
  }, names(variables), variables, seq_along(variables) - 1)
  fields <- c(list(variables = names(variables)), do.call(c, unname(each)))
  prefixed("options.formula", fields)
}

term_of_each <- function(columns, labels) {
  of_matrix <- !columns %in% as_utf8(labels)
  columns[of_matrix] <- vapply(columns[of_matrix], source_terms, "", labels)
  as_utf8(columns)
}

coded <- function(values, levels) {
  if (is.null(levels)) {
    return(list(values = as.double(values)))
  }
  list(values = match(values, levels) - 1, levels = as.character(levels))
}

# The transformed variables on all rows, and the terms and offsets with any
# summary of the data, such as mean(age), replaced by its value.
formula_inputs <- function(recipe, scope, rows) {
  names <- as.character(names(transformed_variables(recipe)))
  values <- sapply(names, simplify = FALSE, function(name) {
    quietly(plain_values(evaluate(as.name(name), scope)))
  })
  calls <- c(recipe$calls, recipe$extras[offset_labels(recipe)])
  list(
    inputs = new_frame(
      Filter(function(x) is.atomic(x) && NROW(x) == rows, values), seq_len(rows)
    ),
    calls = lapply(calls, fold_summaries, names, scope, rows)
  )
}

fold_summaries <- function(term, names, scope, rows) {
  if (!is.call(term) || operator(term) %in% c("function", "~", "quote")) {
    return(term)
  }
  for (i in setdiff(which(vapply(term, is.call, NA)), 1)) {
    reads_data <- any(all.vars(term[[i]]) %in% names)
    value <- if (reads_data) quietly(evaluate(term[[i]], scope))
    is_summary <- is.atomic(value) && length(value) > 0 && NROW(value) < rows
    term[[i]] <- if (is_summary) {
      value
    } else {
      fold_summaries(term[[i]], names, scope, rows)
    }
  }
  term
}

# What a fit keeps of formula_inputs(): the `inputs` of the stored rows, the
# `calls`, the `names` of the variables that an effect can move, and the
# `levels` of those that are not plain numbers.
movable_variables <- function(fit, found, rows) {
  stored <- rows[fit$fields$model.stored_rows + 1]
  found$inputs <- take_rows(found$inputs, stored)
  variables <- transformed_variables(fit$recipe)
  found$levels <- list()
  for (name in names(found$inputs)) {
    terms <- rowwise_terms(fit$recipe, found, name, variables[[name]])
    if (!is.null(terms)) {
      found$names <- c(found$names, name)
      found$levels[[name]] <- variable_levels(found$inputs[[name]], terms)
    }
  }
  found
}

# A variable's terms on the stored rows. The result is NULL if the variable is
# no plain vector, or if a term depends on the other rows, as rank(x) does.
rowwise_terms <- function(recipe, movable, name, variable) {
  values <- movable$inputs[[name]]
  if (!is.null(dim(values)) || (is.object(values) && !is.factor(values))) {
    return(NULL)
  }
  labels <- c(variable$terms, if (variable$in_offset) offset_labels(recipe))
  rows <- seq_along(values)
  on <- function(extra) {
    inputs <- take_rows(movable$inputs, c(rows, extra))
    terms <- quietly(evaluate_moved(recipe, movable, labels, inputs))
    if (!is.null(terms)) as.list(take_rows(terms, rows))
  }
  plain <- on(NULL)
  same <- all.equal(plain, on(rep(1, length(rows))), check.attributes = FALSE)
  if (isTRUE(same)) plain
}

# Numbers are levels too if a term makes a factor of them, as factor(cyl) does.
variable_levels <- function(values, terms) {
  levels <- sort(unique(values), method = "radix")
  labelled <- Filter(function(x) is.factor(x) || is.character(x), terms)
  counts <- vapply(labelled, function(x) length(unique(x[!is.na(x)])), 0)
  is_number <- is.numeric(values) || is.logical(values)
  if (!is_number || any(counts == length(levels))) levels
}

evaluate_moved <- function(recipe, movable, labels, inputs) {
  scope <- new_scope(inputs, recipe$env)
  terms <- sapply(labels, simplify = FALSE, function(label) {
    evaluate(movable$calls[[label]] %||% as.name(label), scope)
  })
  flatten_columns(terms, seq_len(nrow(inputs)))
}

# Runs an operation that moves variables, and gives it the terms that it needs.
call_on_variables <- function(operation, request, progress, fit) {
  if (inherits(fit, "ngk") && !is.null(fit$recipe)) {
    columns <- fit$fields$columns.names
    request <- c(request, formula_fields(fit$recipe, columns, fit$movable))
  }
  fields <- call_core(operation, request, progress, fit)
  wanted <- nested(fields, "unevaluated")
  if (length(wanted) == 0) {
    return(fields)
  }
  setting <- rep(seq_along(wanted$sizes), wanted$sizes)
  each <- Map(function(names, values, position) {
    prefixed(paste0("setting.", position), setting_fields(fit, names, values))
  }, split(wanted$variables, setting), split(wanted$values, setting),
  seq_along(wanted$sizes) - 1)
  given <- c(list(setting_count = length(each)), do.call(c, unname(each)))
  request <- c(request, prefixed("options.formula", given))
  call_core(operation, request, progress, fit)
}

# The changed rows follow the observed ones, so that a term such as cut(x, 3)
# sees the range that it saw in the fit.
setting_fields <- function(fit, names, values) {
  movable <- fit$movable
  rows <- seq_len(nrow(movable$inputs))
  changed <- length(rows) + rows
  inputs <- lapply(movable$inputs, function(x) {
    if (is.matrix(x)) rbind(x, x) else c(x, x)
  })
  for (j in seq_along(names)) {
    levels <- movable$levels[[names[[j]]]]
    value <- if (is.null(levels)) values[[j]] else levels[values[[j]] + 1]
    is_flag <- is.logical(inputs[[names[[j]]]])
    inputs[[names[[j]]]][changed] <- if (is_flag) as.logical(value) else value
  }
  inputs <- new_frame(inputs, c(rows, changed))
  on_changed <- function(labels) {
    terms <- suppressWarnings(
      evaluate_moved(fit$recipe, movable, labels, inputs)
    )
    refuse_lost_terms(terms, changed, names, values)
    take_rows(terms, changed)
  }
  variables <- transformed_variables(fit$recipe)[names]
  terms <- on_changed(unique(unlist(lapply(variables, `[[`, "terms"))))
  fields <- list(
    variables = names, values = values, columns = as.character(names(terms)),
    x = as.double(unlist(Map(model_codes, terms, names(terms), list(fit))))
  )
  if (any(vapply(variables, `[[`, NA, "in_offset"))) {
    fields$offset <- Reduce(`+`, on_changed(offset_labels(fit$recipe)))
  }
  fields
}

refuse_lost_terms <- function(terms, changed, names, values) {
  is_lost <- function(x) {
    any((is.na(x[changed]) | is.infinite(x[changed])) & !is.na(x[-changed]))
  }
  lost <- names(Filter(is_lost, terms))
  if (length(lost) > 0 && !anyNA(values)) {
    abort(
      "The term ", quoted(lost), " is not defined where ", quoted(names),
      " is ", toString(signif(values, 6)), ". Use values within the data."
    )
  }
}

# A column's values as the model codes them.
model_codes <- function(values, name, fit) {
  fields <- fit$fields
  owners <- rep(fields$columns.names, fields$columns.level_counts)
  levels <- fields$columns.levels[owners == as_utf8(name)]
  if (length(levels) == 0) {
    return(values)
  }
  match(as_utf8(as.character(values)), levels) - 1
}

# Some columns' names, with those that cannot move alone replaced by their
# variables.
whole_variables <- function(fit, columns) {
  variables <- transformed_variables(fit$recipe)[fit$movable$names]
  if (length(variables) == 0) {
    return(columns)
  }
  terms <- term_of_each(columns, fit$recipe$labels)
  names <- as.list(columns)
  for (name in names(variables)) {
    uses <- which(terms %in% as_utf8(variables[[name]]$terms))
    if (length(uses) + variables[[name]]$in_offset > 1) {
      names[uses] <- Map(function(now, column) {
        c(setdiff(now, column), name)
      }, names[uses], columns[uses])
    }
  }
  unique(unlist(names))
}
