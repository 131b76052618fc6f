# Weights, offsets, groupings, times and places, from arguments and from a
# formula's terms. The expressions are named as a model frame names its columns.

formula_extras <- function(specials, groupings, arguments) {
  extras <- as.list(Filter(Negate(is.null), arguments[fit_row_fields]))
  if (length(groupings) > 0 && !is.null(extras[["subject"]])) {
    abort(
      "The groupings are given both in the formula and as subject. Write them ",
      "all as terms, as in (1 | school) + (1 | rater)."
    )
  }
  names(groupings) <- grouping_fields(names(groupings))
  extras <- c(extras, groupings)
  stratifies <- vapply(specials, is_strata, NA)
  if (any(stratifies)) {
    extras$strata <- strata_expression(specials[stratifies])
  }
  names(extras) <- sprintf("(%s)", names(extras))
  offsets <- specials[!stratifies & !vapply(specials, is_random_term, NA)]
  c(lapply(offsets, `[[`, 2), extras)
}

# An offset term is named as it was written.
extra_field <- function(names) {
  ifelse(grepl("^[(]", names), gsub("^[(]|[)]$", "", names), "offset")
}

evaluate_extras <- function(extras, scope, rows) {
  values <- Map(function(expression, field) {
    value <- if (is_grouping(field)) {
      evaluate_grouping(expression, scope, rows)
    } else {
      evaluate(expression, scope)
    }
    as_row_field(value, field, rows)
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
  if (field == "subject" && is.data.frame(values)) {
    return(list2DF(lapply(values, as_row_field, field, rows)))
  }
  if (is_grouping(field) || field == "strata") {
    values <- subject_labels(values)
  } else if (field == "coordinates") {
    values <- as_places(values)
  } else {
    values <- row_numbers(values, field)
  }
  if (length(values) != rows) {
    abort(
      field, " has length ", length(values), ", and the data have ", rows,
      " rows. Give one value for each row."
    )
  }
  values
}

row_numbers <- function(values, field) {
  values <- plain_values(values)
  if (field == "serial") values <- in_days(values)
  if (!is.numeric(values) && !is.logical(values)) {
    abort(field, " must be numbers, not ", quoted(class(values)[[1]]), ".")
  }
  as.double(values)
}

# A place is held as a complex number, so that it is one value of a row.
as_places <- function(values) {
  if (is.complex(values)) {
    return(values)
  }
  values <- if (is.data.frame(values)) as.matrix(values) else values
  if (!is.numeric(values) || !identical(ncol(values), 2L)) {
    abort("coordinates must be two columns of numbers, as in cbind(x, y).")
  }
  complex(real = values[, 1], imaginary = values[, 2])
}

# A number has one label, whether it is stored as an integer or a double.
subject_labels <- function(values) {
  if (!is.atomic(values)) {
    abort("subject must be a vector of labels, or a data frame of them.")
  }
  if (is_labelled(values)) {
    values <- plain_values(values)
  }
  oldClass(values) <- setdiff(oldClass(values), "AsIs")
  if (!is.numeric(values) || is.object(values)) {
    return(replace(as.character(load_methods(values)), is.na(values), NA))
  }
  distinct <- unique(values[!is.na(values)])
  whole <- distinct == round(distinct)
  labels <- ifelse(whole, sprintf("%.0f", distinct + 0), as.character(distinct))
  as.character(labels)[match(values, distinct)]
}
