# Reads a survival::Surv, and the strata() of a formula.

checked_surv <- function(y) {
  if (!attr(y, "type") %in% c("right", "mright", "counting", "mcounting")) {
    abort(
      "The response has the censoring type ", quoted(attr(y, "type")), ", and ",
      "ngk takes only right censoring. Use Surv(time, status) or ",
      "Surv(start, stop, status)."
    )
  }
  load_methods(y)
}

# Surv() turns such an entry into NA, and na.action would then drop its row.
refuse_lost_entries <- function(y, labels) {
  if (!inherits(y, "Surv") || ncol(y) < 3) {
    return(invisible())
  }
  parts <- unclass(y)
  lost <- which(is.na(parts[, 1]) & !is.na(parts[, 2] + parts[, 3]))
  if (length(lost) > 0) {
    abort(with_row_labels(paste0(
      "The entry in row ", lost[[1]], " is missing, or is not before its ",
      "exit. Correct it, or drop such rows, which are never at risk."
    ), labels))
  }
}

encode_surv <- function(y) {
  parts <- unclass(y)
  last <- ncol(parts)
  list(
    y = parts[, last - 1], event = parts[, last],
    entry = if (last == 3) parts[, 1], causes = attr(y, "states")
  )
}

is_strata <- function(term) {
  is.call(term) && deparse1(term[[1]]) %in% c("strata", "survival::strata")
}

# One expression for the labels of some strata() terms. It needs no package,
# and unlike strata() itself it labels a row alike in any data.
strata_expression <- function(terms) {
  variables <- do.call(c, lapply(unname(terms), function(t) as.list(t)[-1]))
  if (length(variables) == 0 || any(nzchar(names(variables)))) {
    abort("strata() takes one or more variables, and no options.")
  }
  if (length(variables) == 1) {
    return(variables[[1]])
  }
  as.call(c(quote(interaction), variables, sep = ", ", drop = TRUE))
}

# Only curves need a new row's stratum.
without_strata <- function(model) {
  if (!is.null(model$recipe$extras[["(strata)"]])) {
    model$recipe$extras[["(strata)"]] <- NULL
  }
  model
}

# These mean something else to coxph() than a predictor. Its users may write
# cluster() for any response.
refuse_survival_terms <- function(calls, timed) {
  names <- if (timed) "cluster|frailty[.a-z]*|tt" else "cluster"
  special <- paste0("^(survival::)?(", names, ")[(]")
  found <- grep(special, names(calls), value = TRUE)
  if (length(found) > 0) {
    abort(
      "ngk does not take the term ", quoted(found), ". Give clusters as the ",
      "argument cluster, and write frailties as (1 | id). For what changes ",
      "with time, cut the rows with survSplit() and use Surv(start, stop, ",
      "status)."
    )
  }
}

# A matrix of rows by each time's causes becomes rows by times by causes.
incidence_array <- function(model, incidence, times) {
  causes <- class_columns(model) %||% "event"
  shape <- c(nrow(incidence), length(causes), length(times))
  labels <- list(rownames(incidence), causes, times)
  aperm(array(incidence, shape, labels), c(1, 3, 2))
}

# Survival or incidence, with any limits along a last dimension.
shape_curves <- function(model, values, type) {
  times <- colnames(values[["survival"]])
  parts <- unname(values[paste0(type, c("", "_lower", "_upper"))])
  parts <- Filter(Negate(is.null), parts)
  if (type == "incidence") {
    parts <- lapply(parts, incidence_array, model = model, times = times)
  }
  if (length(parts) == 1) {
    return(parts[[1]])
  }
  labels <- c(dimnames(parts[[1]]), list(c("fit", "lwr", "upr")))
  array(unlist(parts), c(dim(parts[[1]]), 3), labels)
}

# A response of cases and controls beside strata() is matched, as in clogit().
# It becomes a survival time that is the same for all.
matched_response <- function(recipe, scope) {
  y <- if (any(vapply(recipe$specials, is_strata, NA))) {
    evaluate(recipe$response, scope)
  }
  if (!is.null(dim(y)) || !is_case_status(y)) {
    return(recipe$response)
  }
  require_package("survival", "Matched sets")
  case <- recipe$response
  if (is.factor(y)) case <- call("==", case, levels(y)[[2]])
  bquote(survival::Surv(rep(1, length(.(case))), .(case)))
}

is_case_status <- function(y) {
  is.logical(y) || nlevels(y) == 2 || (is.numeric(y) && all(y %in% c(0, 1, NA)))
}
