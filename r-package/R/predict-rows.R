# Java's predictions, each with a named entry or row for every row of the data.

predict_rows <- function(model, newdata, options, extras, na.action,
                         ask = ask_predictions) {
  newdata <- as_rows(newdata, model)
  x <- new_predictors(model, newdata)
  reader <- if (is.null(options$times)) without_strata(model) else model
  extras <- new_extras(reader, newdata, extras, nrow(x))
  known <- complete_rows(x) | predicts_missing(model, na.action)
  known[is.na(extras$offset)] <- FALSE
  x <- with_background(x, model, newdata)
  shown <- shown_rows(known, na.action)
  values <- ask(
    model, if (all(known)) x else take_rows(x, known),
    lapply(extras, `[`, known), options
  )
  positions <- replace(cumsum(known), !known, NA)[shown]
  lapply(values, function(part) {
    picked <- if (is.matrix(part)) {
      part[positions, , drop = FALSE]
    } else {
      part[positions]
    }
    name_rows(picked, row_labels(x)[shown])
  })
}

predicts_missing <- function(model, na.action) {
  wanted <- if (is.null(na.action)) {
    isTRUE(model$keeps_missing)
  } else {
    keeps_missing(na.action)
  }
  wanted && !is.null(model[["inclusion"]])
}

shown_rows <- function(known, na.action) {
  if (is.null(na.action)) {
    return(seq_along(known))
  }
  acted <- match.fun(na.action)(data.frame(ifelse(known, 0, NA)))
  shown <- stats::napredict(attr(acted, "na.action"), row_labels(acted))
  replace(shown, is.na(shown), which(is.na(shown)))
}

predict_training <- function(model, options, ask = ask_predictions) {
  extras <- model[["extras"]]
  extras[c("weights", "serial")] <- NULL
  values <- ask(model, training_predictors(model), extras, options)
  lapply(values, by_training_row, model = model)
}

rows_request <- function(x, extras, options) {
  data <- prefixed("data", c(encode_predictors(x), encode_extras(extras)))
  c(encode_options(options), data)
}

ask_predictions <- function(model, x, extras, options) {
  request <- rows_request(x, extras, options)
  response <- raise_warnings(call_core("predict", request, NULL, model))
  if (!is.null(response[["survival"]])) {
    times <- as.character(request$options.times)
    curves <- function(name, columns) {
      ends <- if (identical(options$interval, "confidence")) c("lower", "upper")
      lapply(response[c(name, sprintf("%s_%s", name, ends))], by_rows, columns)
    }
    return(c(
      curves("survival", times),
      curves("incidence", rep(times, each = response$width))
    ))
  }
  response[c("width", "warnings")] <- NULL
  # Ordered classes share one predictor.
  wide <- lengths(response) == length(response$mean)
  replace(response, wide, lapply(response[wide], by_class, model))
}
