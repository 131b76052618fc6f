#' Selection frequencies under resampling
#'
#' Repeats the selection of [ngk()] on resampled data, and counts how often each
#' variable is chosen. One seed gives the same result on any number of threads
#' or workers. Subjects are drawn whole, and a series in blocks.
#'
#' @inheritParams ngk
#' @param ... The options of [ngk()], such as `kernel`, `method`, `family`,
#'   `groups` and `screen`. For a formula, also those of the default method.
#' @param scheme `"bootstrap"` (default) is the m-out-of-n bootstrap,
#'   `"permutation"` permutes residuals, and `"stability"` is stability
#'   selection on complementary pairs.
#' @param replicates The number of replicates; by default 100.
#' @param size The bootstrap's m; by default the number of rows.
#' @param window The most variables that one replicate selects.
#' @param cutoff,q,expected_false For stability selection, give two of: the
#'   frequency at which a variable is selected, the most variables taken from a
#'   half-sample, and the bound on the mean number of false selections.
#' @param checkpoint A file in which finished work is saved. The same call
#'   resumes from it, and reads its `seed` there if none is given.
#' @param cluster A cluster from [parallel::makeCluster()], or `"future"` for
#'   the current `future::plan()`. Each worker needs ngk and Java, and uses one
#'   thread unless `threads` is set.
#' @return A list of class `ngk_resample` with the named `frequencies`, their
#'   Monte Carlo `standard_errors`, the default `threshold`, the number of
#'   replicates `completed`, and the data frames `groups` and `failures`.
#'   Stability selection adds `cutoff`, `q` and `expected_false`.
#' @examples
#' r <- ngk_resample(Ozone ~ ., airquality, replicates = 10, seed = 1)
#' r$frequencies
#' selected(r, threshold = 0.8)
#' plot(r)
#' @export
ngk_resample <- function(x, ...) {
  UseMethod("ngk_resample", dispatch_on(x, ...))
}

#' @rdname ngk_resample
#' @export
ngk_resample.formula <- function(formula, data = NULL, ..., subset = NULL,
                                 weights = NULL, offset = NULL,
                                 subject = NULL, serial = NULL,
                                 coordinates = NULL) {
  run_on_formula(ngk_resample.default, formula, data, list(...), match.call())
}

#' @rdname ngk_resample
#' @export
ngk_resample.default <- function(x, y, ..., scheme = NULL, replicates = NULL,
                                 size = NULL, window = NULL, cutoff = NULL,
                                 q = NULL, expected_false = NULL,
                                 checkpoint = NULL, cluster = NULL,
                                 na.action = getOption("na.action"),
                                 threads = NULL, seed = NULL, progress = NULL,
                                 weights = NULL, offset = NULL,
                                 subject = NULL, serial = NULL,
                                 coordinates = NULL) {
  check_dots(..., .allowed = fit_options)
  refuse_subject_operator(substitute(subject))
  data <- training_data(x, y, na.action, mget(fit_row_fields))
  # A checkpoint knows a lone grouping without its name.
  grouped <- is_grouping(names(data$extras))
  if (sum(grouped) == 1) names(data$extras)[grouped] <- "subject"
  options <- list(...)
  options$family <- family_of(data$y, options[["family"]])
  request <- data_request(data, c(options, list(
    scheme = scheme, replicates = replicates, size = size, window = window,
    cutoff = cutoff, q = q, expected_false = expected_false,
    checkpoint = checkpoint, threads = threads,
    seed = choose_seed(seed, checkpoint)
  )))
  fields <- on_training_rows(
    data, run_job("resample", request, cluster, progress)
  )
  plain <- c(
    "scheme", "replicates", "size", "completed", "threshold", "cutoff", "q",
    "expected_false"
  )
  new_result(fields, "ngk_resample", c(
    fields[intersect(plain, names(fields))],
    list(
      frequencies = stats::setNames(fields$frequencies, fields$names),
      standard_errors = stats::setNames(fields$standard_errors, fields$names),
      groups = data.frame(
        group = fields$groups.names, frequency = fields$groups.frequencies,
        std.error = fields$groups.standard_errors
      ),
      failures = failure_table(fields),
      seed = as.numeric(fields$options.seed),
      na.action = data$na.action, na_note = data$na_note
    )
  ))
}
