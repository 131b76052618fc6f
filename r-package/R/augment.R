#' Data with a model's predictions
#'
#' @param x A fitted model.
#' @param data The data that the model was fitted to, for columns that its
#'   [model.frame()] lacks.
#' @param newdata New rows, in place of the training rows.
#' @param se_fit Whether to add standard errors.
#' @param interval `"confidence"` or `"prediction"` adds that interval.
#' @param type.predict,conf.level broom's names for the `type` and `level` of
#'   [predict.ngk()]. For a Cox model, `"lp"` and `"risk"` are `"link"` and
#'   `"response"`.
#' @param type.residuals The `type` of [residuals()].
#' @param ... Further arguments of [predict.ngk()], such as `level` and `type`.
#' @return A data frame with the added columns `.fitted`; `.resid`, where the
#'   response is known and on the scale of `.fitted`; and on request `.lower`,
#'   `.upper` and `.se.fit`. For several classes or times each is a matrix. A
#'   Cox model's training rows get log risks and martingale residuals.
#' @examples
#' fit <- ngk(mpg ~ wt + hp, mtcars)
#' head(augment(fit, interval = "confidence"))
#' @export
augment.ngk_model <- function(x, data = NULL, newdata = NULL, se_fit = FALSE,
                              interval = "none", ...,
                              type.predict = NULL, conf.level = NULL,
                              type.residuals = NULL) {
  options <- list(...)
  if (is_cox(x) && isTRUE(type.predict %in% c("lp", "risk"))) {
    type.predict <- c(lp = "link", risk = "response")[[type.predict]]
  }
  options$type <- type.predict %||% options[["type"]]
  options$level <- if (inherits(x, "ngk")) conf.level %||% options[["level"]]
  residuals <- residuals(x, type = type.residuals)
  options$se.fit <- if (check_flag(se_fit, "se_fit")) TRUE
  interval <- check_choice(
    interval, "interval", c("none", "confidence", "prediction")
  )
  options$interval <- if (interval != "none") interval
  forward <- function(...) predict(x, newdata, ...)
  added <- prediction_columns(do.call(forward, options), interval != "none")
  own <- if (is_cox(x)) "link" else "response"
  if (identical(options$type %||% own, own)) {
    added$.resid <- if (is.null(newdata)) {
      name_rows(residuals, NULL)
    } else {
      new_residuals(x, newdata, added$.fitted)
    }
  }
  if (!is.null(newdata)) {
    return(beside(as.data.frame(as_rows(newdata, x)), added))
  }
  beside_training(x, data, added)
}

prediction_columns <- function(prediction, interval) {
  fit <- if (is.list(prediction)) prediction$fit else prediction
  columns <- list(.fitted = fit)
  if (interval) {
    columns <- lapply(asplit(fit, length(dim(fit))), function(part) {
      if (is.matrix(part)) part else as.vector(part)
    })
    names(columns) <- c(".fitted", ".lower", ".upper")
  }
  columns$.se.fit <- if (is.list(prediction)) prediction$se.fit
  lapply(columns, name_rows, NULL)
}

new_residuals <- function(model, newdata, predicted) {
  recipe <- model$recipe
  if (is.null(recipe) || length(model[["classes"]]) > 0 || is_cox(model)) {
    return(NULL)
  }
  data <- as_variables(as_rows(newdata, model), "newdata")
  if (all(all.vars(recipe$response) %in% c(names(data), names(recipe$env)))) {
    y <- as_response(evaluate(recipe$response, new_scope(data, recipe$env)))
    if (is.matrix(y)) y <- success_shares(y)
    in_response_unit(y, model) - predicted
  }
}

# `added` is padded under na.exclude. `data` may hold rows that the fit dropped.
beside_training <- function(model, data, added) {
  padded <- by_training_row(model, seq_len(training_rows(model)))
  if (is.null(data)) {
    rows <- model$row_names %||% seq_len(training_rows(model))
    frame <- model[["frame"]] %||% new_frame(list(), rows)
    added <- new_frame(added, seq_along(padded))
    return(beside(frame, take_rows(added, !is.na(padded))))
  }
  data <- as.data.frame(as_dense(data))
  rows <- match(names(padded), rownames(data))
  if (length(rows) == length(padded) && !anyNA(rows)) {
    data <- data[rows, , drop = FALSE]
  }
  beside(data, added)
}

beside <- function(data, added) {
  if (nrow(data) != NROW(added$.fitted)) {
    abort(
      "data must hold the rows that the model was fitted to. Give other rows ",
      "as newdata."
    )
  }
  for (name in names(added)) {
    data[[name]] <- added[[name]]
  }
  data
}
