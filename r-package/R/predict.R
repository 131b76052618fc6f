#' Predict from a fitted model
#'
#' Columns are matched by name and levels by label. Extra columns are ignored,
#' and a matrix without names is matched by position. The result has one entry
#' for each row, in order, which is `NA` where a predictor is missing.
#'
#' Standard errors and intervals take the selected variables and their scales
#' as given. COSSO and the lasso have none.
#'
#' @param object A fitted model.
#' @param newdata A data frame or matrix; by default the training rows.
#' @param interval `"confidence"` for the expected response, or `"prediction"`
#'   for a new observation of a numeric response.
#' @param level The coverage of the interval; by default 0.95.
#' @param se.fit Whether to return standard errors.
#' @param type For two classes, `"response"` is the probability of the second,
#'   `"link"` its log odds, and `"class"` the more probable class.
#' @param ... Must be empty.
#' @inheritParams ngk
#' @return As [predict.lm()]: a vector, or with an interval a matrix with the
#'   columns `fit`, `lwr` and `upr`. With `se.fit` it is the `fit` of a list
#'   that also has `se.fit`, `df` and `residual.scale`. Classes are a factor.
#' @examples
#' fit <- ngk(mpg ~ log(wt) + hp + qsec, mtcars)
#' predict(fit, mtcars[1:3, ], interval = "prediction", level = 0.9)
#' predict(fit, mtcars[1:3, ], se.fit = TRUE)
#' @export
predict.ngk <- function(object, newdata = NULL,
                        interval = c("none", "confidence", "prediction"),
                        level = NULL, se.fit = FALSE,
                        type = c("response", "link", "class"), ...,
                        threads = NULL) {
  check_dots(...)
  choices <- lapply(formals()[c("interval", "type")], eval)
  interval <- check_choice(interval, "interval", choices$interval)
  type <- check_choice(type, "type", choices$type)
  uncertain <- check_flag(se.fit, "se.fit") || interval != "none"
  if (type == "class") {
    return(predict_class(object, newdata, uncertain, threads))
  }
  if (is.null(newdata) && !uncertain && on_response_scale(object, type)) {
    return(fitted(object))
  }
  asked <- if (se.fit && interval == "none") "confidence" else interval
  values <- predict_rows(
    object, newdata, list(interval = asked, level = level, threads = threads)
  )
  shape_prediction(object, values, type, interval != "none", se.fit)
}

#' @rdname predict.ngk
#' @export
predict.ngk_model <- function(object, newdata = NULL, ...) {
  check_dots(...)
  if (is.null(newdata)) {
    return(fitted(object))
  }
  predict_rows(object, newdata, list())$mean
}

on_response_scale <- function(object, type) {
  type == "response" || object$family == "gaussian"
}

# Java's fields, each with a named entry for every row.
predict_rows <- function(model, newdata, options) {
  training <- is.null(newdata)
  request <- c(model_request(model), encode_options(options))
  x <- if (training) {
    training_predictors(model)
  } else {
    new_predictors(model, newdata)
  }
  complete <- complete_rows(x)
  data <- encode_predictors(if (all(complete)) x else take_rows(x, complete))
  if (!any(complete)) {
    # Java cannot count unnamed columns that have no rows.
    data$names <- data$names %||% model$fields$columns.names[seq_len(ncol(x))]
  }
  response <- call_core("predict", c(request, prefixed("data", data)), NULL)
  lapply(response, function(values) {
    if (training) {
      return(by_training_row(model, values))
    }
    padded <- replace(rep(NA_real_, nrow(x)), complete, values)
    stats::setNames(padded, row_labels(x))
  })
}

shape_prediction <- function(object, values, type, interval, se.fit) {
  if (!on_response_scale(object, type)) {
    values <- link_scale(values)
  }
  fit <- values$mean
  if (interval) {
    fit <- cbind(fit = fit, lwr = values$lower, upr = values$upper)
  }
  if (!se.fit) {
    return(fit)
  }
  list(
    fit = fit, se.fit = values$standard_errors,
    df = object$fields$model.residual_df, residual.scale = object$sigma
  )
}

link_scale <- function(values) {
  list(
    mean = values$link, lower = values$link_lower, upper = values$link_upper,
    standard_errors = values$link_standard_errors
  )
}

predict_class <- function(object, newdata, uncertain, threads) {
  if (object$family != "binomial") {
    abort("type \"class\" needs a fit with family \"binomial\".")
  }
  if (uncertain) {
    abort("Classes have no interval or se.fit. Use type \"response\".")
  }
  probability <- predict(object, newdata, threads = threads)
  labels <- object$classes[1 + (probability > 0.5)]
  classes <- factor(labels, object[["levels"]] %||% object$classes)
  stats::setNames(classes, names(probability))
}
