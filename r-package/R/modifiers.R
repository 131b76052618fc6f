#' Who benefits: each row's effect, and the columns that modify it
#'
#' `ngk_row_effects()` gives a variable's effect in each row, which is its
#' conditional average effect. The mean over the training rows is the
#' [ngk_contrast()]. `ngk_modifiers()` gives each other column's probability of
#' modifying that effect on the scale of the linear predictor, whether or not
#' the column was selected. A treatment is best named in `forced`.
#'
#' @param fit A model from [ngk()].
#' @param variable One variable, by name or position.
#' @param at,reference,scale,times,level As in [ngk_contrast()], with one value
#'   in `at`.
#' @inheritParams predict.ngk
#' @inheritParams ngk
#' @return `ngk_row_effects()` gives a data frame with `estimate`, `std.error`,
#'   `lower` and `upper` for each row. With several times or classes it starts
#'   with `row`, and `time` or `class`.
#'
#'   `ngk_modifiers()` gives a data frame with `column` and `probability`, the
#'   most probable first.
#' @seealso [plot.ngk()] draws both.
#' @examples
#' fit <- ngk(len ~ dose + supp, ToothGrowth, forced = "supp")
#' ngk_modifiers(fit, "supp")
#' ngk_row_effects(fit, "supp", data.frame(dose = c(0.5, 1, 2), supp = "OJ"))
#' @export
ngk_row_effects <- function(fit, variable, newdata = NULL, at = NULL,
                            reference = NULL, scale = NULL, times = NULL,
                            level = NULL, offset = NULL, subject = NULL,
                            strata = NULL, na.action = NULL, threads = NULL) {
  extras <- new_row_fields(
    environment(), newdata, parent.frame(), c("offset", "subject", "strata")
  )
  request <- contrast_request(as_model(fit), variable, at, reference, NULL)
  ask <- function(model, x, extras, options) {
    fields <- raise_warnings(call_on_variables(
      "row_effects", c(request, rows_request(x, extras, options)), NULL, fit
    ))
    classes <- if (length(fields$classes) > 0) fields$classes else ""
    labels <- rep(classes, max(1, length(times)))
    lapply(fields[row_effect_fields], by_rows, labels)
  }
  options <- list(
    scale = scale, times = times, level = level, threads = threads
  )
  parts <- on_rows(fit, newdata, options, extras, na.action, ask)
  row_effect_table(stats::setNames(parts, names(row_effect_fields)), times)
}

row_effect_fields <- c(
  estimate = "estimates", std.error = "standard_errors", lower = "lower",
  upper = "upper"
)

# Each part is a matrix of rows by each time's classes.
row_effect_table <- function(parts, times) {
  first <- parts[[1]]
  rows <- rownames(first) %||% seq_len(nrow(first))
  values <- lapply(parts, function(part) c(t(part)))
  if (ncol(first) == 1) {
    return(new_frame(values, make_unique(rows)))
  }
  classes <- unique(colnames(first))
  inner <- list(
    time = if (length(times) > 1) {
      rep(plain_values(times), each = length(classes))
    },
    class = if (length(classes) > 1) factor(colnames(first), classes)
  )
  list2DF(c(
    list(row = rep(rows, each = ncol(first))),
    lapply(Filter(length, inner), rep, nrow(first)), values
  ))
}

#' @rdname ngk_row_effects
#' @export
ngk_modifiers <- function(fit, variable, threads = NULL) {
  request <- encode_options(list(threads = threads))
  request$variables <- variable_names(as_model(fit), variable)
  fields <- raise_warnings(call_on_variables("modifiers", request, NULL, fit))
  list2DF(list(column = fields$columns, probability = fields$probabilities))
}
