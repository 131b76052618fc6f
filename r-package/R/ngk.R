#' Select variables with the nonnegative garrote on a kernel machine
#'
#' Fits a kernel machine in which each variable has a nonnegative scale, and
#' says how probable it is that each one matters. The response may depend on the
#' variables nonlinearly and through interactions.
#'
#' An option that is `NULL` takes the default that is described here.
#'
#' @section Data:
#' Columns may be numbers, logicals (0 and 1), dates (days since 1970), times
#' (seconds), durations (in their own unit), months and quarters from zoo
#' (years), 64-bit integers, haven's labelled values (with declared codes
#' missing), factors or text. A factor is selected as one variable. Text becomes
#' a factor, unless it looks like numbers or identifiers, which is an error.
#' Columns without names are x1, x2 and so on. A sparse matrix is made dense.
#'
#' A formula lists variables with `+`, `-` and `.`. Transformations such as
#' `log(x)`, `scale(x)` and `poly(x, 2)` are applied again to new data, and each
#' column of a matrix term is a variable of its own. Interaction terms are
#' errors. `strata(z)` gives each level a baseline hazard of its own. Beside a
#' response of cases and controls, it names their matched sets, as in
#' `clogit()`. `offset(z)` adds an offset. Random effects are written as in
#' lme4: `(1 | id)`, `(1 | a/b)`, `(1 | a:b)`, `(1 | a) + (1 | b)`, and for one
#' grouping `(day | id)`. With a formula, names in `subset`, `weights`,
#' `offset`, `subject`, `serial` and `coordinates` are looked up as by [lm()]:
#' in `data`, then where the formula was made. A dot leaves out the columns that
#' the last five use, and the groupings.
#'
#' @param x A data frame, matrix or sparse matrix of predictors.
#' @param y The response: numbers; classes as a factor, text, logicals or
#'   numbers; `cbind(successes, failures)`; or a right-censored
#'   [survival::Surv()], which may have entry times, and a factor of competing
#'   causes whose first level is censoring. Of two classes the second
#'   level, or the value that sorts last, is modelled.
#' @param formula A formula such as `y ~ .` or `y ~ log(a) + b`, or its text.
#' @param data A data frame, list, matrix or environment with the formula's
#'   variables.
#' @param subset The rows to use, evaluated in `data`.
#' @param weights Each row's weight; see `weight_type` in [ngk()]. Zero drops a
#'   row.
#' @param weight_type `"precision"`, `"frequency"` or `"sampling"`. By default a
#'   measurement has precisions, as in [lm()]. For classes, counts and survival,
#'   whole weights are frequencies, as in [glm()], and others are sampling
#'   weights, which count by their ratios.
#' @param offset A known part of the linear predictor, for each row.
#' @param subject A label for each row, or a data frame of nested or crossed
#'   groupings. Rows with the same label share a random intercept. With a
#'   formula, `a/b` and `a:b` mean what they do in `(1 | a/b)`. A method that
#'   cannot honour `weights`, `offset` or `subject` refuses them.
#' @param random_slopes Columns whose slopes vary with the first grouping, by
#'   name or position.
#' @param serial Each row's time, if the noise is correlated in time, within
#'   subjects if there are any. Dates, times and durations count in days.
#' @param coordinates Each row's place as two columns, such as `cbind(x, y)`, if
#'   the noise is correlated in space.
#' @param coordinate_type `"degrees"` reads `coordinates` as longitude and then
#'   latitude. By default they lie on a `"plane"`, with one unit for both.
#' @param design A survey's design from [survey::svydesign()], which then
#'   supplies the data and the weights, or a data frame with each row's
#'   `stratum` and `cluster`. Effects are then for the population, with
#'   design-based errors.
#' @param cluster,id For a formula, labels that are looked up in `data`, as for
#'   `survival::coxph()`. The errors allow for any dependence within a
#'   `cluster`, as under a `design`. `id` is the cluster if that is not given,
#'   unless the response is a time and no `id` has more than one event.
#' @param ... For a formula, the options of the default method. Any other
#'   argument is an error.
#' @param family `"gaussian"`; `"binomial"` for two classes, for
#'   `cbind(successes, failures)`, or for shares with their trials as `weights`;
#'   `"multinomial"` for more classes, or `"ordinal"` if a factor's levels are
#'   in order; `"poisson"` or `"negative_binomial"` for counts; `"gamma"` for
#'   positive amounts, or `"tweedie"` if some are 0; `"quantile"`; or `"cox"`.
#'   The default suits numbers, a factor or a `Surv`. [gaussian()],
#'   [binomial()], [poisson()] and `Gamma("log")` work too.
#' @param quantile For family `"quantile"`, which one; by default 0.5.
#' @param fdr A false discovery rate, such as 0.1, at which to select. By
#'   default a variable is selected if it more probably matters than not.
#' @param kernel `"auto"` (default), in which the data choose among smooth and
#'   rough terms, or `"gaussian"`, `"linear"` or `"additive"`.
#' @param method `"refined"` (default), which weighs sets of variables by their
#'   evidence, or `"paper"`, which picks one point of the garrote's path and
#'   gives no probabilities.
#' @param covariates Columns that enter linearly and are never penalised, by
#'   name or position. With a formula they must be among its terms.
#' @param forced Columns that are always selected, such as a treatment, by name
#'   or position. Their effects may be curved, and may interact.
#' @param background Whether the columns that are not selected still inform
#'   predictions, through one shared term; by default they do. `FALSE` gives a
#'   model of the selected columns alone.
#' @param monotone For some columns by name, 1 if the prediction may only rise
#'   with the column, or -1 if it may only fall, as in `c(income = -1)`. Such a
#'   column does not interact with the others.
#' @param unusable What becomes of columns that cannot be used, such as
#'   identifiers. By default one `"error"` lists them. `"drop"` leaves them out.
#' @param groups A named list of columns, by name or position. Groups may
#'   overlap, and a column in none is a group of its own.
#' @param max_selected The most variables to select; by default half the rows.
#' @param screen How many columns to keep by marginal fit before selecting, or
#'   `"nis"` or `"sis"` to keep n / log(n). This can lose pure interactions.
#' @param screen_method `"nis"` (default) or `"sis"`; see [ngk_screen()].
#' @param approximate Whether the refined method uses its approximation for many
#'   rows. By default the size of the data decides.
#' @param criterion How the paper's method picks a point: `"bic"` (default),
#'   `"cp"`, `"gcv"` or `"cv"`.
#' @param n_folds The folds of cross-validation; by default 5.
#' @param lambdas,n_lambdas The penalties of the path, or the length of their
#'   default grid.
#' @param rho,lambda0 The common scale from which the path starts, and the
#'   ridge. By default they are estimated by restricted maximum likelihood.
#' @param control Numerical settings from [ngk_control()].
#' @param na.action What to do with rows that have missing values, as in [lm()].
#'   Printing the result names the columns that cost rows, and losing most rows
#'   is a warning. With `na.pass` the default method keeps rows with missing
#'   predictors, and excludes only those without a response.
#' @param threads The number of threads; by default all cores. Results do not
#'   depend on it.
#' @param seed A whole number that fixes every random choice, with the same
#'   result in R, Python and Java. By default it is drawn from R's generator.
#' @param progress Whether to draw a progress bar. By default long work in an
#'   interactive session has one.
#' @return A list of class `ngk`, with:
#' \describe{
#'   \item{`selected`, `scales`}{The selected variables, and every column's
#'     scale.}
#'   \item{`inclusion`, `inclusion_error`, `expected_false`}{Every column's
#'     probability of mattering, the largest Monte Carlo error of these, and the
#'     expected number of selected variables that do not matter.}
#'   \item{`credible_sets`, `set_probabilities`}{Sets of columns of which at
#'     least one matters, each with its best member first, and how probable that
#'     is.}
#'   \item{`background_share`}{The share of the explained variance that comes
#'     from columns that were not selected.}
#'   \item{`subject_sd`, `subject_effects`}{With subjects, the standard
#'     deviation of the first grouping's intercepts, and the intercepts.}
#'   \item{`random_effects`}{A data frame of each random effect's `group`,
#'     `term`, `sd`, and `correlation` with its group's intercept.}
#'   \item{`serial_correlation`}{That of the noise, one unit of `serial` apart.}
#'   \item{`spatial_range`}{The distance at which the correlation of spatial
#'     noise falls to 1/e; in kilometres for degrees.}
#'   \item{`noise_columns`}{The columns that move the size of the noise.}
#'   \item{`dispersion`, `power`}{The variance of counts, amounts or trials over
#'     their variance function, or theta for the negative binomial; and
#'     Tweedie's power. For counts and trials it is the sum of the squared
#'     residuals over its expectation, which is not Pearson's estimate.}
#'   \item{`dropped`}{Why each column that was left out could not be used.}
#'   \item{`missing_counts`}{Every column's missing cells.}
#'   \item{`importance`, `rejected`}{How much the score worsens without each
#'     selected variable, and with each of the nearest rejected ones.}
#'   \item{`rho`, `lambda0`, `sigma`, `df`, `loo_r2`}{The tuning, the noise's
#'     standard deviation, the degrees of freedom and the leave-one-out
#'     R-squared given the selection (for two classes, the share of deviance
#'     explained). [ngk_validate()] checks the selection too.}
#'   \item{`covariates`}{A data frame of coefficients and standard errors.}
#'   \item{`groups`, `group_weights`, `group_inclusion`}{The selected groups'
#'     selected columns, their weights, and every group's probability.}
#'   \item{`path`}{`lambdas`, `scales` (points by columns), `bic`, `df`, `rss`,
#'     `criterion`, `converged`, `iterations`, `gap`, and the `chosen` point.}
#'   \item{`converged`, `approximate`, `classes`, `seed`}{How the fit was made.}
#' }
#' @references Zaili Fang, Inyoung Kim and Patrick Schaumont. Flexible Variable
#'   Selection for Recovering Sparsity in Nonadditive Nonparametric Models.
#' @seealso [predict.ngk()], [plot.ngk()], [selected()], [ngk_effect()],
#'   [ngk_resample()], and [ngk-package] for memory and Java.
#' @examples
#' fit <- ngk(log(Ozone) ~ ., airquality)
#' summary(fit)
#' predict(fit, airquality[1:3, ], interval = "prediction")
#'
#' d <- ngk_data("product", n = 100, p = 10, seed = 1)
#' selected(ngk(d$X, d$y))
#'
#' ngk(Species ~ ., iris, family = "multinomial")
#' ngk(breaks ~ ., warpbreaks, family = "negative_binomial")
#' ngk(uptake ~ conc + Type + (1 | Plant), CO2)$random_effects
#' @export
ngk <- function(x, ...) {
  UseMethod("ngk", dispatch_on(x, ...))
}

#' @rdname ngk
#' @export
ngk.formula <- function(formula, data = NULL, ..., subset = NULL,
                        weights = NULL, offset = NULL, subject = NULL,
                        serial = NULL, coordinates = NULL, design = NULL,
                        cluster = NULL, id = NULL) {
  clusters <- list(cluster = substitute(cluster), id = substitute(id))
  run_on_formula(
    ngk.default, formula, data, list(...), match.call(), design,
    Filter(Negate(is.null), clusters)
  )
}

#' @rdname ngk
#' @export
ngk.default <- function(x, y, ..., family = NULL, kernel = NULL, method = NULL,
                        covariates = NULL, groups = NULL, max_selected = NULL,
                        screen = NULL, screen_method = NULL, approximate = NULL,
                        criterion = NULL, n_folds = NULL, lambdas = NULL,
                        n_lambdas = NULL, rho = NULL, lambda0 = NULL,
                        control = ngk_control(),
                        na.action = getOption("na.action"), threads = NULL,
                        seed = NULL, progress = NULL,
                        weights = NULL, offset = NULL, subject = NULL,
                        fdr = NULL, quantile = NULL, forced = NULL,
                        background = NULL, weight_type = NULL,
                        random_slopes = NULL, serial = NULL,
                        coordinates = NULL, coordinate_type = NULL,
                        design = NULL, monotone = NULL, unusable = NULL) {
  check_dots(...)
  refuse_subject_operator(substitute(subject))
  data <- training_data(
    x, y, na.action, mget(fit_row_fields), design, identical(unusable, "drop")
  )
  family <- family_of(data$y, family)
  seed <- choose_seed(seed)
  options <- mget(c(fit_options, "threads", "seed"))
  call <- light_call(match.call(), quote(ngk))
  fit <- fit_model("fit", data, options, progress, call)
  fit$x <- take_columns(data$x, unique(fit$fields$model.columns) + 1)
  fit$levels <- levels(data$y)
  if (fit$logical_classes && !is.logical(data$y)) {
    fit$logical_classes <- FALSE
    fit$fields$text_classes <- 1
  }
  fit
}

#' @export
ngk.data.frame <- ngk.default

#' @export
ngk.matrix <- ngk.default

fit_options <- c(
  "family", "kernel", "method", "covariates", "groups", "max_selected",
  "screen", "screen_method", "approximate", "criterion", "n_folds", "lambdas",
  "n_lambdas", "rho", "lambda0", "control", "fdr", "quantile", "forced",
  "background", "weight_type", "random_slopes", "coordinate_type", "monotone",
  "unusable"
)
