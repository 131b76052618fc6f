#' Predict from a fitted model
#'
#' Columns are matched by name and levels by label. Only the columns that the
#' model uses are needed, and a matrix without names is matched by position. A
#' new level in a used column is a warning. The result has one entry for each
#' row, in order.
#'
#' Standard errors and intervals take the selected variables and their scales
#' as given. COSSO and the lasso have none.
#'
#' @param object A fitted model.
#' @param newdata A data frame, matrix or sparse matrix; by default the training
#'   rows.
#' @param interval `"confidence"` for the expected response, or `"prediction"`
#'   for a new observation of a numeric response.
#' @param level The coverage of the interval; by default 0.95.
#' @param se.fit Whether to return standard errors.
#' @param type For two classes, `"response"` is the probability of the second,
#'   `"link"` its log odds, and `"class"` the more probable class.
#' @param ... Must be empty.
#' @param offset,subject The offset and subject of each new row, which may name
#'   columns of `newdata`. A formula fit finds its own there. Without a subject,
#'   a row is predicted as for a new one.
#' @param na.action `na.exclude` gives `NA` for a row with a missing value in a
#'   used column, and `na.pass` predicts it, if the fit's method can. The
#'   default is `na.pass` if the fit was made with it, else `na.exclude`.
#' @inheritParams ngk
#' @return As [predict.lm()]: a vector, or with an interval a matrix with the
#'   columns `fit`, `lwr` and `upr`. With `se.fit` it is the `fit` of a list
#'   that also has `se.fit`, `df` and `residual.scale`. Classes are a factor,
#'   or logicals if the response was.
#' @examples
#' fit <- ngk(mpg ~ log(wt) + hp + qsec, mtcars)
#' predict(fit, mtcars[1:3, ], interval = "prediction", level = 0.9)
#' predict(fit, mtcars[1:3, ], se.fit = TRUE)
#' @export
predict.ngk <- function(object, newdata = NULL,
                        interval = c("none", "confidence", "prediction"),
                        level = NULL, se.fit = FALSE,
                        type = c("response", "link", "class"), ...,
                        threads = NULL, offset = NULL, subject = NULL,
                        na.action = NULL) {
  check_dots(...)
  choices <- lapply(formals()[c("interval", "type")], eval)
  interval <- check_choice(interval, "interval", choices$interval)
  type <- check_choice(type, "type", choices$type)
  uncertain <- check_flag(se.fit, "se.fit") || interval != "none"
  if (type == "class") {
    require_classes(object, uncertain)
  }
  extras <- list(
    offset = in_new_data(substitute(offset), offset, newdata, parent.frame()),
    subject = in_new_data(substitute(subject), subject, newdata, parent.frame())
  )
  asked <- if (se.fit && interval == "none") "confidence" else interval
  options <- list(interval = asked, level = level, threads = threads)
  stored <- !uncertain && on_response_scale(object, type)
  values <- predict_rows(object, newdata, options, extras, na.action, stored)
  if (type == "class") {
    return(likelier_class(object, values$mean))
  }
  shape_prediction(object, values, type, interval != "none", se.fit)
}

#' @rdname predict.ngk
#' @export
predict.ngk_model <- function(object, newdata = NULL, ...,
                              type = c("response", "link", "class"),
                              offset = NULL, na.action = NULL) {
  check_dots(...)
  if (check_choice(type, "type", eval(formals()$type)) == "class") {
    require_classes(object, FALSE)
  }
  offset <- in_new_data(substitute(offset), offset, newdata, parent.frame())
  predict_rows(object, newdata, list(), list(offset = offset), na.action)$mean
}

on_response_scale <- function(object, type) {
  type != "link" || object$family == "gaussian"
}

# Java's fields, each with a named entry for every row. `stored` says that the
# fitted values are all that is wanted of the training rows.
predict_rows <- function(model, newdata, options, extras, na.action,
                         stored = TRUE) {
  if (is.null(newdata)) {
    return(predict_training(model, options, extras, stored))
  }
  newdata <- as_rows(newdata, model)
  x <- new_predictors(model, newdata)
  extras <- new_extras(model, newdata, extras, nrow(x))
  passes <- if (is.null(na.action)) {
    isTRUE(model$keeps_missing)
  } else {
    keeps_missing(na.action)
  }
  known <- complete_rows(x) | (passes && identical(model$method, "refined"))
  known[is.na(extras$offset)] <- FALSE
  shown <- seq_along(known)
  if (!is.null(na.action)) {
    acted <- match.fun(na.action)(data.frame(ifelse(known, 0, NA)))
    shown <- stats::napredict(attr(acted, "na.action"), row_labels(acted))
    shown[is.na(shown)] <- which(is.na(shown))
  }
  response <- ask_predictions(
    model, if (all(known)) x else take_rows(x, known),
    lapply(extras, `[`, known), options
  )
  lapply(response, function(values) {
    padded <- replace(rep(NA_real_, nrow(x)), known, values)
    stats::setNames(padded, row_labels(x))[shown]
  })
}

predict_training <- function(model, options, extras, stored) {
  if (length(unlist(extras)) > 0) {
    abort("offset and subject describe new rows. Give newdata too.")
  }
  if (stored) {
    return(list(mean = fitted(model)))
  }
  extras <- model[["extras"]]
  extras$weights <- NULL
  values <- ask_predictions(model, training_predictors(model), extras, options)
  lapply(values, by_training_row, model = model)
}

ask_predictions <- function(model, x, extras, options) {
  if (anyNA(extras$subject)) {
    extras$subject[is.na(extras$subject)] <- "(a new subject)"
  }
  data <- prefixed("data", c(encode_predictors(x), extras))
  request <- c(encode_options(options), data)
  Filter(is.numeric, raise_warnings(call_core("predict", request, NULL, model)))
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

require_classes <- function(model, uncertain) {
  if (length(model[["classes"]]) == 0) {
    abort("type \"class\" needs a fit with family \"binomial\".")
  }
  if (uncertain) {
    abort("Classes have no interval or se.fit. Use type \"response\".")
  }
}

likelier_class <- function(model, probability) {
  second <- probability > 0.5
  if (isTRUE(model$logical_classes)) {
    return(second)
  }
  levels <- model[["levels"]] %||% model$classes
  stats::setNames(factor(model$classes[1 + second], levels), names(second))
}
