#' Effects and interactions of the selected variables
#'
#' `ngk_effect()` gives the partial dependence: the prediction averaged over the
#' training rows, with one or two variables held on a grid. It is on the scale
#' of the linear predictor, such as log odds or log risk. `ngk_interactions()`
#' says how strongly, and how probably, each pair of selected variables
#' interacts.
#'
#' @param fit A model from [ngk()].
#' @param variables One column, selected or not, for a curve, or two for a
#'   surface, by name or by position among all columns.
#' @param level The coverage of bands and intervals; by default 0.95.
#' @param points The grid points on each axis; by default 50 for a curve and 25
#'   for a surface.
#' @param times For a Cox model, the times at which to give the average
#'   probability of survival, in place of the log risk.
#' @inheritParams ngk
#' @return A data frame. An effect has a column for each variable, then
#'   `effect`, and for a curve `std.error`, `lower` and `upper`. On a surface
#'   the first variable changes fastest. Several classes add `class` before
#'   `effect`. A curve ends with a row for missing cells if there were any. With
#'   `times`, the variables are followed by `time`, `survival` and its limits.
#'
#'   Interactions have `first` and `second`; `strength`, the share of the fitted
#'   function's variance that needs both; under the default method the
#'   `probability` that they interact at all; and the strength's `lower` and
#'   `upper` limits. The strongest come first.
#' @seealso [plot.ngk()] draws them, and [ngk_contrast()] gives a table.
#' @examples
#' d <- ngk_data("friedman1", n = 150, p = 8, seed = 1)
#' fit <- ngk(d$X, d$y)
#' ngk_effect(fit, "x3", points = 5)
#' head(ngk_interactions(fit), 3)
#' @export
ngk_effect <- function(fit, variables, level = NULL, points = NULL,
                       threads = NULL, progress = NULL, times = NULL) {
  request <- encode_options(list(
    level = level, points = points, times = times, threads = threads
  ))
  request$variables <- variable_names(as_model(fit), variables)
  fields <- raise_warnings(call_on_variables("effect", request, progress, fit))
  axes <- lapply(c("x", "y")[seq_along(variables)], function(axis) {
    effect_axis(nested(fields, axis), fit)
  })
  grid <- expand.grid(axes, KEEP.OUT.ATTRS = FALSE)
  names(grid) <- request$variables
  if (!is.null(times)) {
    values <- list(
      survival = fields[["survival"]], lower = fields$survival_lower,
      upper = fields$survival_upper
    )
    values <- values[lengths(values) > 0]
    return(long_form(grid, list(time = plain_values(times)), values))
  }
  values <- list(
    effect = fields$values, std.error = fields$standard_errors,
    lower = fields$lower, upper = fields$upper
  )
  classes <- fields$classes
  inner <- if (length(classes) > 0) list(class = factor(classes, classes))
  long_form(grid, inner, values[lengths(values) > 0])
}

# Repeats each point of a grid for each value of `inner`, a list of at most one.
long_form <- function(grid, inner, values) {
  columns <- c(
    lapply(grid, rep, each = max(1, lengths(inner))),
    lapply(inner, rep, nrow(grid)), values
  )
  new_frame(columns, seq_along(values[[1]]))
}

#' @rdname ngk_effect
#' @export
ngk_interactions <- function(fit, threads = NULL, progress = NULL,
                             level = NULL) {
  request <- encode_options(list(threads = threads, level = level))
  fields <- call_core("interactions", request, progress, as_model(fit))
  columns <- c("first", "second", "strength", "probability", "lower", "upper")
  data.frame(fields[intersect(columns, names(fields))])
}

variable_names <- function(fit, variables) {
  variables <- plain_value(variables, "variables")
  if (is.character(variables)) {
    return(variables)
  }
  name_positions(variables, fit$fields$columns.names, "variables")
}

effect_axis <- function(axis, fit) {
  if (length(axis$levels) > 0) {
    return(factor(axis$levels[axis$grid + 1], axis$levels))
  }
  zone <- saved_zone(fit$fields, axis$name)
  as_time(axis$grid, fit$time_units[axis$name], zone)
}
