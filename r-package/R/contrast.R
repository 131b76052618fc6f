#' A table of effects
#'
#' A contrast is the mean outcome of the people in the data with a variable set
#' to one value, less that with it set to another. It is the difference of the
#' model's predictions, corrected by its residuals, so that it holds under
#' unequal noise, outliers and shrinkage. It works for any column, selected or
#' not. A variable moves in every term of the formula that uses it, such as
#' `I(age^2)`, `splines::ns(age, 3)` or an offset.
#'
#' @param fit A model from [ngk()].
#' @param variables Variables or terms by name, or columns by position; by
#'   default each selected variable and covariate. In a list, the columns of
#'   each element move together, as in `list(metals = c("lead", "mercury"))`.
#' @param at The values to compare, or a named list of them by column. The
#'   default is the upper quartile, or each level. Without `variables`, the
#'   columns of a list move together.
#' @param reference The value to compare them with, or a named list by column.
#'   The default is the lower quartile, or the first level.
#' @param by Columns in whose subgroups each contrast is repeated, and compared
#'   with the first. One of more than five numbers is split at its median.
#' @param scale `"link"` (default) for a difference of linear predictors,
#'   `"response"` for one of means, risks or survival, `"ratio"` for a ratio of
#'   odds, rates or hazards, or `"restricted_mean"` for a difference in
#'   restricted mean survival time.
#' @param level The coverage of the intervals; by default 0.95.
#' @param population Whether the intervals are for the population that the rows
#'   were drawn from. By default they are for the mean over these rows, unless
#'   the fit has a survey's `design`.
#' @param quantiles Whether `at` and `reference` are quantile levels, from 0
#'   to 1.
#' @param times For a Cox model, the times at which survival is compared, or
#'   with competing causes their cumulative incidence. With
#'   `scale = "restricted_mean"`, the ends of follow-up.
#' @inheritParams ngk
#' @return A data frame with `variable`, `at`, `reference`, `estimate`,
#'   `std.error`, `lower` and `upper`. Subgroups add `by`, times add `time`,
#'   and several classes or causes add `class`. `at` and `reference` are text
#'   unless all are plain numbers.
#' @seealso [plot.ngk()] draws a forest plot, and [ngk_effect()] gives curves.
#' @examples
#' fit <- ngk(len ~ dose + supp, ToothGrowth, forced = "supp")
#' ngk_contrast(fit)
#' ngk_contrast(fit, "dose", at = c(1, 2), reference = 0.5)
#' ngk_contrast(fit, "supp", by = "dose")
#' @export
ngk_contrast <- function(fit, variables = NULL, at = NULL, reference = NULL,
                         by = NULL, scale = NULL, level = NULL, threads = NULL,
                         progress = NULL, population = NULL, quantiles = NULL,
                         times = NULL) {
  fields <- ask_contrasts(
    as_model(fit), variables, at, reference, by, progress,
    scale = scale, level = level, threads = threads, population = population,
    quantiles = quantiles, times = times
  )
  contrast_table(fields, fit, times)
}

ask_contrasts <- function(fit, variables, at = NULL, reference = NULL,
                          by = NULL, progress = NULL, ...) {
  request <- c(
    contrast_request(fit, variables, at, reference, by),
    encode_options(list(...))
  )
  raise_warnings(call_on_variables("contrast", request, progress, fit))
}

contrast_request <- function(fit, variables, at, reference, by) {
  if (!is.null(variables) && length(variables) == 0) {
    abort("variables is empty. Name some columns, or leave it NULL.")
  }
  options <- c(encode_values(at, "at"), encode_values(reference, "reference"))
  if (!is.null(by)) {
    options$by <- variable_names(fit, by)
  }
  if (!is.list(variables)) {
    alone <- if (!is.null(variables)) variable_names(fit, variables)
    request <- c(prefixed("options", options), list(variables = alone))
    return(Filter(Negate(is.null), request))
  }
  sets <- lapply(variables, variable_names, fit = fit)
  given <- names(sets) %||% character(length(sets))
  joined <- vapply(sets, paste, "", collapse = " + ")
  names(sets) <- ifelse(nzchar(given), given, joined)
  prefixed("options", c(options, encode_groups(sets, NULL)))
}

# Values for any column, or by column if they are a named list or vector. The
# names that quantile() gives are not those of columns.
encode_values <- function(values, argument) {
  labels <- names(values)
  if (is.null(values)) {
    list()
  } else if (is.null(labels) || all(endsWith(labels, "%"))) {
    stats::setNames(list(spelled(values, argument)), argument)
  } else {
    prefixed(argument, lapply(as.list(values), spelled, argument))
  }
}

# Java reads dates and durations in the form of ISO 8601.
spelled <- function(values, argument) {
  if (inherits(values, "difftime")) {
    sprintf("PT%.3fS", as.double(values, units = "secs"))
  } else if (inherits(values, "POSIXt")) {
    sub("(..)$", ":\\1", format(as.POSIXct(values), "%Y-%m-%dT%H:%M:%OS3%z"))
  } else if (inherits(values, c("Date", "yearmon", "yearqtr"))) {
    format(as.POSIXct(values), "%Y-%m-%dT%H:%M:%OS3", tz = "UTC")
  } else {
    plain_value(values, argument)
  }
}

contrast_table <- function(fields, fit, times = NULL) {
  numbers <- !anyNA(c(fields$at.values, fields$reference.values)) &&
    !any(fields$variables %in% names(fit$time_units))
  side <- function(name) {
    fields[[paste0(name, if (numbers) ".values" else ".labels")]]
  }
  list2DF(c(
    list(
      variable = fields$variables, at = side("at"),
      reference = side("reference")
    ),
    Filter(length, list(
      by = fields$subgroups, time = given_times(fields[["times"]], times),
      class = fields$classes
    )),
    list(
      estimate = fields$estimates, std.error = fields$standard_errors,
      lower = fields$lower, upper = fields$upper
    )
  ))
}

# The times of a result, in the type in which they were given.
given_times <- function(found, times) {
  if (!is.null(times)) {
    plain_values(times)[match(found, encode_horizons(times)[["times"]])]
  }
}
