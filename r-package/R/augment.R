#' Data with a model's predictions
#'
#' @param x A fitted model.
#' @param data The data that the model was fitted to, for columns that its
#'   [model.frame()] lacks.
#' @param newdata New rows, in place of the training rows.
#' @param se_fit Whether to add standard errors.
#' @param interval `"confidence"` or `"prediction"` adds that interval.
#' @param ... Further arguments of [predict.ngk()], such as `level` and `type`.
#' @return A data frame with the added columns `.fitted`; `.resid`, where the
#'   response is known and on the scale of `.fitted`; and on request `.lower`,
#'   `.upper` and `.se.fit`.
#' @examples
#' fit <- ngk(mpg ~ wt + hp, mtcars)
#' head(augment(fit, interval = "confidence"))
#' @export
augment.ngk_model <- function(x, data = NULL, newdata = NULL, se_fit = FALSE,
                              interval = "none", ...) {
  options <- list(...)
  options$se.fit <- if (check_flag(se_fit, "se_fit")) TRUE
  options$interval <- if (!identical(interval, "none")) interval
  forward <- function(...) predict(x, newdata, ...)
  added <- prediction_columns(do.call(forward, options))
  if (identical(options$type %||% "response", "response")) {
    added$.resid <- if (is.null(newdata)) {
      unname(residuals(x))
    } else {
      new_residuals(x, newdata, added$.fitted)
    }
  }
  if (!is.null(newdata)) {
    return(beside(as.data.frame(as_rows(newdata, x)), added))
  }
  beside_training(x, data, added)
}

prediction_columns <- function(prediction) {
  fit <- if (is.list(prediction)) prediction$fit else prediction
  columns <- if (is.matrix(fit)) {
    list(.fitted = fit[, "fit"], .lower = fit[, "lwr"], .upper = fit[, "upr"])
  } else {
    list(.fitted = fit)
  }
  columns$.se.fit <- if (is.list(prediction)) prediction$se.fit
  lapply(columns, unname)
}

new_residuals <- function(model, newdata, predicted) {
  recipe <- model$recipe
  if (is.null(recipe) || length(model[["classes"]]) > 0) {
    return(NULL)
  }
  data <- as_variables(as_rows(newdata, model), "newdata")
  if (all(all.vars(recipe$response) %in% c(names(data), names(recipe$env)))) {
    y <- as_response(evaluate(recipe$response, new_scope(data, recipe$env)))
    as_numbers(y, "The response") - predicted
  }
}

# `added` is padded under na.exclude. `data` may hold rows that the fit dropped.
beside_training <- function(model, data, added) {
  padded <- by_training_row(model, seq_along(model$fields$fitted))
  if (is.null(data)) {
    rows <- model$row_names %||% seq_along(model$fields$fitted)
    frame <- model[["frame"]] %||% new_frame(list(), rows)
    return(beside(frame, lapply(added, `[`, !is.na(padded))))
  }
  data <- as.data.frame(as_dense(data))
  rows <- match(names(padded), rownames(data))
  if (length(rows) == length(padded) && !anyNA(rows)) {
    data <- data[rows, , drop = FALSE]
  }
  beside(data, added)
}

beside <- function(data, added) {
  if (nrow(data) != length(added$.fitted)) {
    abort(
      "data must hold the rows that the model was fitted to. Give other rows ",
      "as newdata."
    )
  }
  data[names(added)] <- added
  data
}
