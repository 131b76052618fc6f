# Random effects as lme4 writes them, and the times of serial noise. Among the
# row fields a lone grouping may be "subject", and a named one is "subject id".

is_random_term <- function(term) {
  operator(term) %in% c("|", "||")
}

is_grouping <- function(fields) {
  grepl("^subject( |$)", fields)
}

grouping_fields <- function(names) {
  if (length(names) == 1) "subject" else sprintf("subject %s", names)
}

# The expressions of the `groupings`, by name, and the labels of the `slopes`.
# Those belong to the first grouping, so a term with slopes goes first.
read_random_terms <- function(terms) {
  slopes <- lapply(terms, term_slopes)
  groupings <- lapply(terms, function(term) nested_groupings(term[[3]]))
  sloped <- lengths(slopes) > 0
  if (sum(lengths(groupings)[sloped]) > 1) {
    abort(
      "The formula has slopes for several groupings, in ",
      quoted(names(terms)[sloped]), ", and ngk takes them for one. Write the ",
      "others as intercepts, as in (day | a:b) + (1 | a)."
    )
  }
  groupings <- as.list(do.call(c, unname(groupings[order(!sloped)])))
  names(groupings) <- vapply(groupings, deparse1, "", backtick = FALSE)
  if (anyDuplicated(names(groupings))) {
    abort(
      "The formula has the grouping ",
      quoted(names(groupings)[duplicated(names(groupings))]),
      " twice. Give it one term, as in (day | id)."
    )
  }
  list(groupings = groupings, slopes = unlist(slopes, use.names = FALSE))
}

term_slopes <- function(term) {
  parts <- tryCatch(read_terms(term[[2]], NULL), ngk_input_error = \(e) NULL)
  plain <- !is.null(parts) && !"." %in% all.vars(term) &&
    length(parts$specials) == 0
  if (!plain || (operator(term) == "||" && length(parts$labels) > 0)) {
    abort(
      "The formula has the random term ", quoted(deparse1(term)), ". ngk ",
      "gives each grouping an intercept, and slopes that are correlated with ",
      "it. Write it as (1 | id) or (day + dose | id)."
    )
  }
  parts$labels
}

# a/b stands for a and a:b.
nested_groupings <- function(side) {
  if (operator(side) == "(") {
    return(nested_groupings(side[[2]]))
  }
  if (operator(side) %in% c("+", "*") || !is.language(side)) {
    abort(
      "The formula's grouping ", quoted(deparse1(side)), " is not a variable, ",
      "a/b or a:b. For crossed groupings, write (1 | a) + (1 | b)."
    )
  }
  if (operator(side) != "/") {
    return(list(side))
  }
  outer <- nested_groupings(side[[2]])
  c(outer, lapply(nested_groupings(side[[3]]), function(inner) {
    call(":", outer[[length(outer)]], inner)
  }))
}

# a:b has a label for each pair of labels, whatever their types.
evaluate_grouping <- function(expression, scope, rows) {
  if (operator(expression) != ":" || !is.language(expression[[2]])) {
    return(evaluate(expression, scope))
  }
  parts <- lapply(as.list(expression)[-1], function(part) {
    as_row_field(evaluate_grouping(part, scope, rows), "subject", rows)
  })
  labels <- paste(parts[[1]], parts[[2]], sep = ":")
  replace(labels, is.na(parts[[1]]) | is.na(parts[[2]]), NA)
}

require_slopes <- function(slopes, labels) {
  absent <- setdiff(slopes, labels)
  if (length(absent) > 0) {
    abort(
      "The formula has a random slope in ", quoted(absent), ", which is not a ",
      "predictor. Add it as a term, as in y ~ day + (day | id)."
    )
  }
}

# Row fields in which a frame of groupings has become one field for each.
spread_groupings <- function(extras) {
  subject <- extras[["subject"]]
  if (!is.data.frame(subject)) {
    return(extras)
  }
  extras$subject <- NULL
  c(extras, stats::setNames(as.list(subject), paste("subject", names(subject))))
}

# The reverse, for what a formula found. `names` are those of its groupings.
gathered_groupings <- function(frame, names) {
  if (length(names) == 0) {
    return(frame[["subject"]])
  }
  list2DF(stats::setNames(frame[grouping_fields(names)], names))
}

# Each grouping crosses as positions in its labels.
encode_groupings <- function(groupings) {
  names <- sub("^subject ", "", names(groupings))
  fields <- Map(function(labels, name, position) {
    column <- encode_column(labels, "subject")
    keys <- if (position == 1) {
      c("subject", "subject_labels", "subject_name")
    } else {
      paste0("groupings.", position - 2, c(".codes", ".labels", ".name"))
    }
    stats::setNames(list(column$values, column$levels, name), keys)
  }, groupings, names, seq_along(names))
  do.call(c, unname(fields))
}

# Dates, times and durations count in days.
in_days <- function(values) {
  seconds <- moment_unit(values) + duration_unit(values)
  if (seconds == 0) values else as.double(values) * (seconds / 86400)
}

dependence_parts <- function(fields) {
  parts <- fields[intersect(
    c("subject_sd", "serial_correlation", "spatial_range", "noise_columns"),
    names(fields)
  )]
  if (!is.null(parts$subject_sd)) {
    parts$subject_effects <- stats::setNames(
      fields$subject_effects.values, fields$subject_effects.labels
    )
  }
  if (!is.null(fields[["random_effects.sds"]])) {
    parts$random_effects <- list2DF(list(
      group = fields$random_effects.groups, term = fields$random_effects.terms,
      sd = fields$random_effects.sds,
      correlation = fields$random_effects.correlations
    ))
  }
  parts
}
