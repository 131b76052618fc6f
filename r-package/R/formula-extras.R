# Weights, offsets and subjects, from arguments and from a formula's terms. The
# expressions have the names that a model frame gives their columns.

formula_extras <- function(specials, arguments) {
  extras <- as.list(Filter(Negate(is.null), arguments[row_fields]))
  names(extras) <- sprintf("(%s)", names(extras))
  stratifies <- vapply(specials, is_strata, NA)
  if (any(stratifies)) {
    extras[["(strata)"]] <- strata_expression(specials[stratifies])
    specials <- specials[!stratifies]
  }
  is_subject <- vapply(specials, operator, "") == "|"
  if (sum(is_subject, "(subject)" %in% names(extras)) > 1) {
    abort(
      "ngk takes one random intercept. Give one term such as (1 | id), or ",
      "subject, and make any other grouping a predictor."
    )
  }
  terms <- lapply(specials, function(term) term[[length(term)]])
  names(terms)[is_subject] <- "(subject)"
  c(terms[!is_subject], extras, terms[is_subject])
}

extra_field <- function(names) {
  known <- c(row_fields, "strata")
  fields <- match(names, sprintf("(%s)", known))
  ifelse(is.na(fields), "offset", known[fields])
}

evaluate_extras <- function(extras, scope, rows) {
  values <- Map(function(expression, field) {
    as_row_field(evaluate(expression, scope), field, rows)
  }, extras, extra_field(names(extras)))
  Filter(Negate(is.null), values)
}

# One value of each row field. Offsets add up.
combine_extras <- function(values) {
  lapply(split(values, extra_field(names(values))), Reduce, f = `+`)
}

as_row_field <- function(values, field, rows) {
  if (is.null(values)) {
    return(NULL)
  }
  if (field %in% c("subject", "strata")) {
    values <- subject_labels(values)
  } else {
    values <- plain_values(values)
    if (!is.numeric(values) && !is.logical(values)) {
      abort(field, " must be numbers, not ", quoted(class(values)[[1]]), ".")
    }
    values <- as.double(values)
  }
  if (length(values) != rows) {
    abort(
      field, " has length ", length(values), ", and the data have ", rows,
      " rows. Give one value for each row."
    )
  }
  values
}

# A number has one label, whether it is stored as an integer or a double.
subject_labels <- function(values) {
  if (!is.atomic(values)) {
    abort("subject must be a vector of labels, such as a factor.")
  }
  if (is_labelled(values)) {
    values <- plain_values(values)
  }
  if (!is.numeric(values) || is.object(values)) {
    return(replace(as.character(load_methods(values)), is.na(values), NA))
  }
  distinct <- unique(values[!is.na(values)])
  whole <- distinct == round(distinct)
  labels <- ifelse(whole, sprintf("%.0f", distinct + 0), as.character(distinct))
  as.character(labels)[match(values, distinct)]
}
