#' Results as data frames
#'
#' @param x A result of this package.
#' @param ... Ignored.
#' @param conf.int,conf.level Whether to give the table of effects, with
#'   intervals of this coverage.
#' @param exponentiate Whether to give that table with ratios in place of
#'   differences of logarithms. As in broom, `std.error` stays on the log scale.
#' @param effects `"fixed"` gives an effect for every column that the model
#'   holds, selected or not. That of a number is its mean slope between its
#'   quartiles, so that fits to different imputations estimate the same thing.
#'   [mice::pool()] asks for this.
#' @return `tidy()` gives a data frame with a row for each variable, component
#'   or term of a result, or for each method of a simulation. For [ngk()] its
#'   columns are `term`, `scale`, `selected`, `importance` (`NA` unless the
#'   variable is selected), the `inclusion` probability, and the number of the
#'   variable's `credible_set`. The table of effects is that of
#'   [ngk_contrast()], with `term`, `at`, `reference`, `estimate`, `std.error`,
#'   `conf.low` and `conf.high`. `glance()` gives one row for a model, with `NA`
#'   for what does not apply to it.
#' @examples
#' fit <- ngk(mpg ~ ., mtcars)
#' tidy(fit)
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' @name ngk-tidiers
NULL

#' @rdname ngk-tidiers
#' @export
tidy.ngk <- function(x, ..., conf.int = FALSE, conf.level = 0.95,
                     exponentiate = FALSE, effects = NULL) {
  conf.int <- check_flag(conf.int, "conf.int")
  exponentiate <- check_flag(exponentiate, "exponentiate")
  if (conf.int || exponentiate || !is.null(effects)) {
    check_choice(effects %||% "fixed", "effects", "fixed")
    table <- effect_terms(x, conf.level, slopes = !is.null(effects))
    shown <- c("estimate", "conf.low", "conf.high")
    if (exponentiate) table[shown] <- exp(table[shown])
    return(if (conf.int) table else table[setdiff(names(table), shown[-1])])
  }
  table <- term_table(x$scales, "scale", x$selected)
  table$importance <- unname(x$importance[match(table$term, x$selected)])
  table$inclusion <- unname(x[["inclusion"]]) %||% NA_real_
  sets <- x[["credible_sets"]]
  owners <- rep(seq_along(sets), lengths(sets))
  table$credible_set <- owners[match(table$term, unlist(sets))]
  table
}

# Contrasts under the names of coefficients, such as arm[b] or age:setosa.
effect_terms <- function(fit, level, slopes) {
  names <- fit$fields$columns.names
  held <- names[sort(unique(fit$fields$model.columns)) + 1]
  variables <- if (slopes && length(held) > 0) whole_variables(fit, held)
  if (slopes) {
    warn_of_partial_pooling(setdiff(names, c(held, names(fit$dropped))))
  }
  fields <- ask_contrasts(fit, variables, level = level)
  table <- contrast_table(fields, fit)
  step <- fields$at.values - fields$reference.values
  term <- paste0(
    table$variable, ifelse(is.na(step), sprintf("[%s]", fields$at.labels), ""),
    if (length(fields$classes) > 0) paste0(":", fields$classes)
  )
  figures <- table[c("estimate", "std.error", "lower", "upper")]
  names(figures)[3:4] <- c("conf.low", "conf.high")
  if (slopes) {
    figures[] <- lapply(figures, `/`, replace(step, is.na(step), 1))
    return(cbind(data.frame(term), figures))
  }
  cbind(data.frame(term), table[c("at", "reference")], figures)
}

#' @export
tidy.ngk_cosso <- function(x, ...) {
  term_table(x$weights, "weight", names(x$weights)[x$weights != 0])
}

#' @export
tidy.ngk_lasso <- function(x, ...) {
  estimates <- coef(x)
  term_table(estimates, "estimate", names(estimates)[estimates != 0])
}

#' @export
tidy.ngk_resample <- function(x, ...) {
  table <- term_table(x$frequencies, "frequency", selected(x))
  cbind(table[1:2], std.error = unname(x$standard_errors), table[3])
}

#' @export
tidy.ngk_screen <- function(x, ...) {
  term_table(x$scores, "score", x$selected)
}

#' @export
tidy.ngk_simulation <- function(x, ...) {
  data.frame(method = rownames(x$table), x$table, row.names = NULL)
}

#' @export
tidy.ngk_incoherence <- function(x, ...) {
  data.frame(method = c("lasso", "ngk"), condition = c(x$lasso, x$ngk))
}

#' @rdname ngk-tidiers
#' @export
glance.ngk <- function(x, ...) {
  row <- model_row(x, c(
    "family", "kernel", "method", "rho", "lambda0", "sigma", "df", "loo_r2",
    "approximate"
  ))
  for (name in c("expected_false", "subject_sd", "dispersion")) {
    row[[name]] <- x[[name]] %||% NA_real_
  }
  row$df.residual <- stats::df.residual(x)
  row
}

#' @export
glance.ngk_cosso <- function(x, ...) {
  model_row(x, c("criterion", "budget", "lambda0"))
}

#' @export
glance.ngk_lasso <- function(x, ...) {
  model_row(x, c("criterion", "lambda"))
}

term_table <- function(values, label, selected) {
  terms <- names(values)
  table <- data.frame(terms, unname(values), terms %in% selected)
  stats::setNames(table, c("term", label, "selected"))
}

model_row <- function(model, parts) {
  data.frame(
    .subset(model, c(parts, "converged")),
    n_selected = length(model$selected), nobs = nobs(model)
  )
}

warn_of_partial_pooling <- function(absent) {
  if (length(absent) > 0) {
    warn(paste0(
      "This fit has no effect of the unselected column ", quoted(absent),
      ". Pooling would use only the imputations that selected it, which ",
      "overstates its effect. Fit by the default method with its background, ",
      "or name the column in forced."
    ))
  }
}
