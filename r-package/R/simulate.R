#' Compare methods on simulated data
#'
#' Runs several methods on the same data sets, and reports how well each selects
#' and fits.
#'
#' @param design The name of a built-in design (see [ngk_data()]), a function,
#'   or a list of data sets. A data set is a list of `X`, `y`, the `relevant`
#'   columns by name or position, and optionally the noiseless response `f`. A
#'   function of `n`, or of `n` and `seed`, returns one; R's generator is seeded
#'   for each run, and restored afterwards.
#' @param ... Must be empty.
#' @param n The rows of a data set. The default is the built-in design's, or 100
#'   for a function.
#' @param p,noise The columns of a built-in design, and its noise's standard
#'   deviation.
#' @param runs The number of data sets; by default 100, or all of a list.
#' @param methods By default `"refined"`, `"paper-gaussian"`, `"paper-linear"`,
#'   `"cosso"` and `"lasso"`. There are also `"refined-linear"`,
#'   `"refined-additive"` and `"paper-additive"`.
#' @inheritParams ngk
#' @inheritParams ngk_resample
#' @return A list of class `ngk_simulation`, with:
#' \describe{
#'   \item{`table`}{A row for each method: the means of `fp` and `fn` (the
#'     shares of irrelevant columns selected and of relevant ones missed), `ms`
#'     (model size), `rss` and `se` (mean squared distance of the fit from y and
#'     from f), `exact` (the set is right) and `seconds`, each with its `_sd`,
#'     which is `NA` after a single run.}
#'   \item{`runs`}{The same statistics for each run and method.}
#'   \item{`frequencies`}{Selection frequencies, methods by columns.}
#'   \item{`relevant`, `failures`}{The first data set's relevant columns, and
#'     the failed fits by cause.}
#' }
#' @examples
#' ngk_simulate("example2", runs = 3, methods = c("refined", "lasso"), seed = 1)
#'
#' bowl <- function(n) {
#'   x <- matrix(rnorm(n * 5), n)
#'   list(X = x, y = x[, 1]^2 + rnorm(n), f = x[, 1]^2, relevant = 1)
#' }
#' study <- ngk_simulate(bowl, runs = 3, methods = c("refined", "lasso"))
#' study$table[c("exact", "se")]
#' @export
ngk_simulate <- function(design, ..., n = NULL, p = NULL, noise = NULL,
                         runs = NULL, methods = NULL, max_selected = NULL,
                         checkpoint = NULL, cluster = NULL, threads = NULL,
                         seed = NULL, progress = NULL) {
  check_dots(...)
  seed <- choose_seed(seed, checkpoint)
  if (is.function(design)) {
    if (!is.null(p) || !is.null(noise)) {
      abort(
        "p and noise apply only to a built-in design. Set them inside your own."
      )
    }
    design <- draw_sets(design, n %||% 100, runs, seed)
    n <- NULL
  }
  request <- c(encode_design(design), encode_options(list(
    n = n, p = p, noise = noise, runs = runs, methods = methods,
    max_selected = max_selected, checkpoint = checkpoint, threads = threads,
    seed = seed
  )))
  fields <- run_job("simulate", request, cluster, progress)
  new_simulation(raise_warnings(fields))
}

new_simulation <- function(fields) {
  runs <- data.frame(nested(fields, "runs"))
  runs <- runs[union(c("run", "method"), names(runs))]
  runs$run <- as.integer(runs$run) + 1L
  frequencies <- by_rows(fields$frequencies, fields$names)
  rownames(frequencies) <- fields$methods
  table <- data.frame(nested(fields, "table"), row.names = fields$methods)
  table[table$completed < 2, endsWith(names(table), "_sd")] <- NA
  new_result(fields, "ngk_simulation", list(
    design = fields$design,
    table = table,
    runs = runs,
    frequencies = frequencies,
    relevant = fields$relevant,
    failures = failure_table(fields),
    seed = as.numeric(fields$options.seed)
  ))
}
