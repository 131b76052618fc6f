#' Explanations, shares of variance and posterior draws
#'
#' `ngk_explain()` splits each row's linear predictor into Shapley
#' contributions. `ngk_sensitivity()` gives Sobol indices: the shares of the
#' fitted function's variance if all variables were independent, so that
#' correlated columns get no credit for each other. `ngk_draws()` gives joint
#' posterior draws, from which any other summary can be computed.
#'
#' @param fit A model from [ngk()].
#' @param pooled Whether the background is one part of an explanation. `FALSE`
#'   divides it between its columns.
#' @param level The coverage of the intervals; by default 0.95.
#' @param n The number of draws; by default 1000.
#' @param scale `"link"` (default), or `"response"` for means and probabilities.
#' @param seed The seed of the draws; by default from R's generator.
#' @param times For a Cox model, the times at which survival is drawn, or with
#'   competing causes their cumulative incidence.
#' @inheritParams predict.ngk
#' @inheritParams ngk
#' @return `ngk_explain()` gives a data frame with a column for each selected
#'   variable and covariate, then `background` and `base`, whose row sums are
#'   `predict(type = "link")`. With several classes it starts with `row` and
#'   `class`.
#'
#'   `ngk_sensitivity()` gives a data frame with `variable`, `first_order` and
#'   `total`, and the `_lower` and `_upper` limits of each. The shares are on
#'   the scale of the linear predictor, which the attribute `scale` names. A
#'   variable follows its observed values, unless it has at least 50 distinct
#'   ones that pass a test of uniformity. It is then taken to be uniform over
#'   its range, and is listed in the attribute `uniform`.
#'
#'   In both, the terms that share a variable count as that one variable.
#'
#'   `ngk_draws()` gives a matrix of draws by rows, with the columns `f[1]`,
#'   `f[2]` and so on, or `f[row,class]`, `f[row,time]` and `f[row,time,cause]`.
#'   `posterior::as_draws()` reads it. The draws hold no noise of new
#'   observations.
#' @examples
#' fit <- ngk(Ozone ~ ., airquality)
#' ngk_explain(fit, airquality[1:2, ])
#' ngk_sensitivity(fit)
#' draws <- ngk_draws(fit, airquality[1:2, ], seed = 1)
#' mean(draws[, 1] > draws[, 2])
#' @export
ngk_explain <- function(fit, newdata = NULL, offset = NULL, subject = NULL,
                        na.action = NULL, threads = NULL, pooled = TRUE) {
  extras <- new_row_fields(environment(), newdata, parent.frame())
  parts <- explained(as_model(fit), newdata, extras, threads, na.action, pooled)
  first <- parts[[1]]
  if (!is.matrix(first)) {
    rows <- names(first) %||% seq_along(first)
    return(new_frame(lapply(parts, unname), make_unique(rows)))
  }
  list2DF(c(
    list(
      row = rep(rownames(first) %||% seq_len(nrow(first)), each = ncol(first)),
      class = factor(rep(colnames(first), nrow(first)), colnames(first))
    ),
    lapply(parts, function(part) c(t(part)))
  ))
}

make_unique <- function(rows) {
  if (anyDuplicated(rows) > 0) make.unique(rows) else rows
}

on_rows <- function(fit, newdata, options, extras, na.action, ask) {
  if (is.null(newdata)) {
    predict_training(fit, options, ask)
  } else {
    predict_rows(fit, newdata, options, extras, na.action, ask)
  }
}

# A list with each part's values, as a vector or as rows by classes.
explained <- function(fit, newdata, extras, threads, na.action, pooled = TRUE) {
  ask <- function(model, x, extras, options) {
    request <- rows_request(x, extras, options)
    fields <- raise_warnings(call_core("explain", request, NULL, model))
    values <- by_rows(fields$values, fields$parts)
    parts <- lapply(seq_along(fields$parts), function(j) {
      own <- unname(values[, j])
      if (fields$width > 1) by_rows(own, fields$classes) else own
    })
    stats::setNames(parts, fields$parts)
  }
  options <- list(threads = threads, pooled = pooled)
  on_rows(fit, newdata, options, extras, na.action, ask)
}

# As predict.lm() gives terms. The base differs by row if offsets do.
as_terms <- function(parts) {
  base <- parts[[length(parts)]]
  parts <- parts[-length(parts)]
  labels <- if (is.matrix(base)) dimnames(base) else list(names(base))
  terms <- array(
    unlist(parts, use.names = FALSE),
    c(dim(base) %||% length(base), length(parts)), c(labels, list(names(parts)))
  )
  shared <- unique(base[!is.na(base)])
  structure(terms, constant = if (length(shared) == 1) shared else base)
}

# The request for the plot of one row.
row_request <- function(model, newdata) {
  newdata <- as_rows(newdata, model)
  x <- new_predictors(model, newdata)
  extras <- new_extras(model, newdata, list(), nrow(x))
  rows_request(with_background(x, model, newdata), extras, list())
}

#' @rdname ngk_explain
#' @export
ngk_sensitivity <- function(fit, level = NULL, threads = NULL,
                            progress = NULL) {
  request <- encode_options(list(level = level, threads = threads))
  fields <- call_core("sensitivity", request, progress, as_model(fit))
  ends <- c("", "_lower", "_upper")
  shares <- c(paste0("first_order", ends), paste0("total", ends))
  table <- list2DF(c(list(variable = fields$variables), fields[shares]))
  structure(table, scale = fields$scale, uniform = fields$uniform)
}

#' @rdname ngk_explain
#' @export
ngk_draws <- function(fit, newdata = NULL, n = NULL, seed = NULL, scale = NULL,
                      offset = NULL, subject = NULL, na.action = NULL,
                      threads = NULL, times = NULL, strata = NULL) {
  extras <- new_row_fields(
    environment(), newdata, parent.frame(), c("offset", "subject", "strata")
  )
  options <- list(
    n = n, seed = choose_seed(seed), scale = scale, threads = threads,
    times = times
  )
  ask <- function(model, x, extras, options) {
    request <- rows_request(x, extras, options)
    fields <- raise_warnings(call_core("draws", request, NULL, model))
    width <- fields$width * max(1, length(times))
    values <- array(fields$values, c(width, nrow(x), fields$count))
    lapply(seq_len(width), function(k) {
      matrix(values[k, , ], nrow(x), fields$count)
    })
  }
  parts <- on_rows(as_model(fit), newdata, options, extras, na.action, ask)
  draws <- t(do.call(rbind, parts))
  rows <- seq_len(nrow(parts[[1]]))
  width <- length(parts) / max(1, length(times))
  classes <- if (width > 1) paste0(",", seq_len(width)) else ""
  at <- if (length(times) > 0) paste0(",", seq_along(times)) else ""
  suffixes <- rep(paste0(rep(at, each = width), classes), each = length(rows))
  dimnames(draws) <- list(NULL, sprintf("f[%d%s]", rows, suffixes))
  draws
}
