#' Predict from a fitted model
#'
#' Columns are matched by name and levels by label. The selected columns
#' and the covariates are required, and a matrix without names is matched by
#' position. A new level in one of those is a warning. The other columns inform
#' the background, where one that is absent, missing or unusable counts as
#' unknown, with a warning if that matters. The result has one entry for each
#' row, in order.
#'
#' COSSO and the lasso have no standard errors or intervals.
#'
#' @param object A fitted model.
#' @param newdata A data frame, matrix or sparse matrix; by default the training
#'   rows.
#' @param interval `"confidence"` for the expected response, or `"prediction"`
#'   for a new observation of a Gaussian response, a count or an amount.
#' @param level The coverage of the interval; by default 0.95.
#' @param se.fit Whether to return standard errors.
#' @param type `"response"` is the mean, the quantile, the probability of the
#'   second of two classes or of each of several, or a Cox model's relative
#'   risk. `"link"` is the linear predictor, and the default for a Cox model.
#'   `"class"` is the most probable class. `"survival"` is the probability of
#'   surviving beyond each of the `times`, and `"incidence"` that of having
#'   ended in each cause by then. A Cox model also takes `"lp"` for `"link"`,
#'   and `"risk"` for `"response"`; these are not centred as in `coxph()`.
#'   `"terms"` is [ngk_explain()] as a matrix, with the base as its attribute
#'   `constant`.
#' @param times The times for `type = "survival"` or `"incidence"`.
#' @param strata Each new row's stratum, for those two types. A formula fit
#'   finds its own in `newdata`.
#' @param ... Must be empty.
#' @param offset,subject The offset and subject of each new row, which may name
#'   columns of `newdata`. A formula fit finds its own there. A row whose
#'   subject is absent, unknown or `NA` is predicted for the population.
#'   Several groupings are a data frame with the names that the fit knows.
#' @param coordinates Each new row's place, at which the spatial field is
#'   kriged. A formula fit finds its own in `newdata`.
#' @param weights Each new row's precision, for a prediction interval; by
#'   default the average of the fit's. It may name a column of `newdata`.
#' @param na.action `na.exclude` gives `NA` for a row with a missing value in a
#'   used column, and `na.pass` predicts it, if the fit's method can. The
#'   default is `na.pass` if the fit was made with it, else `na.exclude`.
#' @inheritParams ngk
#' @return As [predict.lm()]: a vector, or with an interval a matrix with the
#'   columns `fit`, `lwr` and `upr`. With `se.fit` it is the `fit` of a list
#'   that also has `se.fit`, `df` and `residual.scale`. Classes are a factor,
#'   or logicals if the response was. Several classes give a matrix of rows by
#'   classes, and with an interval an array. Survival is rows by times, and
#'   incidence rows by times by causes. With an interval, each has a last
#'   dimension of `fit`, `lwr` and `upr`, and the limits include the
#'   uncertainty of the baseline hazard.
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
                        na.action = NULL, times = NULL, weights = NULL,
                        strata = NULL, coordinates = NULL) {
  check_dots(...)
  interval <- check_choice(interval, "interval", eval(formals()$interval))
  uncertain <- check_flag(se.fit, "se.fit") || interval != "none"
  type <- prediction_type(object, type, uncertain, times, se.fit)
  extras <- new_row_fields(
    environment(), newdata, parent.frame(),
    c(row_fields, "strata", "coordinates")
  )
  if (type == "terms") {
    return(as_terms(explained(object, newdata, extras, threads, na.action)))
  }
  asked <- if (se.fit && interval == "none") "confidence" else interval
  options <- list(
    interval = asked, level = level, threads = threads, times = times
  )
  on_link <- type == "link" & !object$family %in% c("gaussian", "quantile")
  values <- if (!is.null(newdata)) {
    predict_rows(object, newdata, options, extras, na.action)
  } else if (uncertain || length(times) > 0 || on_link != is_cox(object)) {
    predict_training(object, options)
  } else {
    list(mean = fitted(object), link = fitted(object))
  }
  switch(type,
    class = likeliest_class(object, values$mean),
    survival = ,
    incidence = shape_curves(object, values, type),
    shape_prediction(
      object, if (on_link) link_scale(values) else values,
      interval != "none", se.fit
    )
  )
}

#' @rdname predict.ngk
#' @export
predict.ngk_model <- function(object, newdata = NULL, ...,
                              type = c("response", "link", "class"),
                              offset = NULL, na.action = NULL) {
  check_dots(...)
  prediction_type(object, type, FALSE, NULL)
  extras <- new_row_fields(environment(), newdata, parent.frame(), "offset")
  if (is.null(newdata)) {
    return(fitted(object))
  }
  predict_rows(object, newdata, list(), extras, na.action)$mean
}

prediction_type <- function(model, type, uncertain, times, se.fit = FALSE) {
  types <- c("response", "link", "class")
  if (identical(type, types)) {
    type <- if (is_cox(model)) "link" else "response"
  }
  curves <- c("survival", "incidence")
  of_coxph <- if (is_cox(model)) c(lp = "link", risk = "response")
  type <- check_choice(type, "type", c(types, curves, "terms", names(of_coxph)))
  if (type %in% names(of_coxph)) type <- of_coxph[[type]]
  refusals <- c(
    "type \"class\" needs family \"binomial\" or \"multinomial\"." =
      type == "class" & (length(model[["classes"]]) == 0 | is_cox(model)),
    "Curves over time need a fit to a response such as Surv(time, status)." =
      type %in% curves & !is_cox(model),
    "The types \"class\" and \"terms\" have no interval or se.fit." =
      type %in% c("class", "terms") & uncertain,
    "Curves over time have no se.fit. Use interval = \"confidence\"." =
      type %in% curves & se.fit,
    "type 'terms' needs a fit from ngk()." =
      type == "terms" & !inherits(model, "ngk"),
    "Give type \"survival\" or \"incidence\" and its times together." =
      (type %in% curves) != (length(times) > 0)
  )
  if (any(refusals)) {
    abort(names(which(refusals))[[1]])
  }
  type
}

shape_prediction <- function(object, values, interval, se.fit) {
  fit <- values$mean
  if (interval) {
    parts <- list(fit = fit, lwr = values$lower, upr = values$upper)
    labels <- if (is.matrix(fit)) dimnames(fit) else list(names(fit))
    fit <- array(
      unlist(parts, use.names = FALSE), c(dim(fit) %||% length(fit), 3),
      c(labels, list(names(parts)))
    )
  }
  if (!se.fit) {
    return(fit)
  }
  list(
    fit = fit, se.fit = values$standard_errors,
    df = stats::df.residual(object), residual.scale = object$sigma
  )
}

link_scale <- function(values) {
  list(
    mean = values[["link"]], lower = values$link_lower,
    upper = values$link_upper, standard_errors = values$link_standard_errors
  )
}

likeliest_class <- function(model, probabilities) {
  best <- if (is.matrix(probabilities)) {
    stats::setNames(max.col(probabilities, "first"), rownames(probabilities))
  } else {
    1 + (probabilities > 0.5)
  }
  if (isTRUE(model$logical_classes)) {
    return(best == 2)
  }
  levels <- model[["levels"]] %||% model$classes
  stats::setNames(factor(model$classes[best], levels), names(best))
}
