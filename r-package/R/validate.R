#' Judge a fit on new rows, or by cross-validation
#'
#' With `newdata`, scores the fit's predictions for rows that it has not seen.
#' With `cv`, repeats the whole fit, selection included, in each of some folds,
#' which respect subjects, clusters, classes, the order of time and places.
#' `plot()` draws the calibration.
#'
#' @param fit A model from [ngk()].
#' @param newdata Rows to judge, with their response for a formula fit. With
#'   `cv` they replace the fit's own rows, which it keeps only up to a million
#'   cells.
#' @param y The response of `newdata`, if the fit had no formula.
#' @param cv The number of folds.
#' @param times For survival, the time by which events are predicted; by default
#'   their median time.
#' @param level The coverage of the prediction intervals that are checked, and
#'   of the calibration's limits; by default 0.95.
#' @param weights,offset,subject,serial,coordinates As for [ngk()], for the rows
#'   of `newdata`. A formula fit looks them up there.
#' @param strata The strata of `newdata`, for survival.
#' @param seed The seed of the folds; by default from R's generator.
#' @param x A result of `ngk_validate()`.
#' @param ... Graphical arguments.
#' @inheritParams ngk
#' @return A list of class `ngk_validation`, with:
#' \describe{
#'   \item{`scores`}{The `estimate` and `standard_error` of each score that
#'     suits the family.}
#'   \item{`calibration`}{For bins of the predictions, the mean prediction and
#'     the mean response with its limits.}
#'   \item{`predictions`}{The held-out predictions that were scored. `mean` is
#'     the mean, the probability, or the risk of an event by the time.}
#'   \item{`drift`}{On new rows, each column's population stability `index`,
#'     and whether it has `drifted`.}
#'   \item{`selection`}{With `cv`, the share of the folds in which each column
#'     was selected.}
#' }
#' @examples
#' fit <- ngk(log(Ozone) ~ ., airquality[1:100, ], seed = 1)
#' ngk_validate(fit, airquality[101:153, ])
#' plot(ngk_validate(fit, cv = 3, seed = 1))
#' @export
ngk_validate <- function(fit, newdata = NULL, y = NULL, cv = NULL, times = NULL,
                         level = NULL, weights = NULL, offset = NULL,
                         subject = NULL, strata = NULL, serial = NULL,
                         coordinates = NULL, seed = NULL, threads = NULL,
                         progress = NULL) {
  fit <- as_model(fit)
  extras <- new_row_fields(
    environment(), newdata, parent.frame(), c(fit_row_fields, "strata")
  )
  data <- if (is.null(newdata)) {
    own_rows(fit, cv)
  } else {
    judged_rows(fit, newdata, y, extras, !is.null(cv))
  }
  data$lenient <- length(fit[["dropped"]]) > 0
  if (data$lenient) {
    data$x <- mark_unreadable(data$x)
  }
  options <- list(
    cv = cv, times = times, level = level, threads = threads,
    seed = if (!is.null(cv)) choose_seed(seed), family = fit$family
  )
  request <- data_request(data, options)
  request$options.family <- NULL
  fields <- on_training_rows(
    data, call_core("validate", request, progress, fit)
  )
  parts <- validation_parts(fields, row_labels(data$x))
  new_result(fields, "ngk_validation", parts)
}

#' @rdname ngk_validate
#' @export
plot.ngk_validation <- function(x, ...) {
  draw_figure(result_figure("validate", x$fields), graphical_settings(...))
  invisible(x)
}

# The rows that the model was fitted to, as training data.
own_rows <- function(fit, cv) {
  if (is.null(cv)) {
    abort("Give newdata, or the number of folds as cv.")
  }
  frame <- fit[["frame"]]
  if (is.null(frame)) {
    abort(
      "This model does not hold its data, because they were large or it was ",
      "read from a file. Give them as newdata."
    )
  }
  names <- fit$fields$columns.names
  terms <- .subset(frame, 1 + seq_along(fit$recipe$labels %||% names))
  x <- stats::setNames(flatten_columns(terms, row_labels(frame)), names)
  list(
    x = x, y = frame[[1]], extras = fit[["extras"]], design = fit[["design"]]
  )
}

# The new rows that have a response and can be predicted, as training data.
judged_rows <- function(fit, newdata, y, extras, crossed) {
  if (crossed && !is.null(fit[["design"]])) {
    abort("A survey is cross-validated on its own rows. Leave newdata out.")
  }
  if (is.null(y) && !is.null(fit$recipe)) {
    data <- as_variables(newdata, "newdata")
    y <- evaluate(fit$recipe$response, recipe_scope(fit$recipe, data))
  }
  y <- as_response(y)
  x <- new_predictors(
    fit, newdata, if (crossed) fit$fields$columns.names else used_columns(fit)
  )
  if (NROW(y) != nrow(x)) {
    abort("y must have a value for each of the ", nrow(x), " rows of newdata.")
  }
  extras <- new_extras(fit, newdata, extras, nrow(x), if (!crossed) "serial")
  kept <- stats::complete.cases(unclass(y)) &
    (complete_rows(x) | predicts_missing(fit, NULL) | crossed)
  if (!all(kept)) {
    warn(sum(!kept), " rows have missing values, and were not judged.")
  }
  if (!crossed) {
    x <- with_background(x, fit, newdata)
  }
  list(
    x = take_rows(x, kept), extras = lapply(extras, `[`, kept),
    y = if (is.null(dim(y))) y[kept] else y[kept, , drop = FALSE]
  )
}

validation_parts <- function(fields, labels) {
  bins <- nested(fields, "calibration")
  list(
    scores = data.frame(
      estimate = fields$scores.estimates,
      standard_error = fields$scores.standard_errors,
      row.names = fields$scores.names
    ),
    calibration = list2DF(c(
      if (length(fields$classes) > 0) {
        list(class = fields$classes[bins$outputs + 1])
      },
      list(count = bins$counts),
      bins[c("predicted", "observed", "lower", "upper")]
    )),
    predictions = held_out_predictions(fields, labels),
    drift = data.frame(
      index = fields$drift.indices, drifted = fields$drift.drifted > 0,
      row.names = fields$drift.columns
    ),
    selection = stats::setNames(
      fields$selection.frequencies, fields$selection.columns
    )
  )
}

held_out_predictions <- function(fields, labels) {
  found <- nested(fields, "predictions")
  rows <- found$rows + 1
  columns <- if (length(found$folds) > 0) list(fold = found$folds + 1)
  for (name in c("link", "mean", "lower", "upper")) {
    values <- matrix(found[[name]], length(rows), byrow = TRUE)
    own <- if (ncol(values) > 1) paste0(name, "_", fields$classes) else name
    for (j in seq_len(length(found[[name]]) / length(rows))) {
      columns[[own[[j]]]] <- values[, j]
    }
  }
  new_frame(columns, make_unique(labels[rows] %||% rows))
}
