#' ngk: nonlinear variable selection
#'
#' [ngk()] finds the variables on which a response depends, and predicts from
#' them. [ngk_resample()] says how stable that choice is, and [ngk_screen()]
#' thins very wide data. [ngk_cosso()], [ngk_lasso()], [ngk_simulate()] and
#' [ngk_incoherence()] are there for comparisons.
#'
#' @section Java:
#' The work is done in Java 17 or later, which starts on first use. Results are
#' plain lists, so [saveRDS()] works. These environment variables are read when
#' Java starts:
#' * `NGK_HEAP`: the most memory that Java may use, such as `8g` or `512m`. The
#'   default is half of the machine's, or of the job's limit.
#' * `NGK_JVM_TUNING`: `false` leaves the collector, the compiler and the
#'   default heap to Java.
#' * `NGK_VECTOR`: `false` turns the Vector API off.
#' * `OMP_NUM_THREADS`: caps the default number of threads.
#'
#' A collector or heap in `options(java.parameters)`, `JAVA_TOOL_OPTIONS` or
#' `_JAVA_OPTIONS` is respected. If another package started Java, ngk shares
#' its heap.
#'
#' Java cannot run in a process that was forked after it started, as by
#' [parallel::mclapply()]. Use a socket cluster.
#'
#' @section Conditions:
#' Errors have the class `ngk_error`, and one of `ngk_input_error`,
#' `ngk_memory_error`, `ngk_file_error`, `ngk_java_error`, `ngk_cluster_error`
#' and `ngk_internal_error`. Warnings have the class `ngk_warning`.
#' @importFrom stats coef confint deviance df.residual fitted formula logLik
#' @importFrom stats model.frame nobs predict residuals sigma terms update vcov
#' @importFrom stats case.names variable.names weights
#' @aliases ngk-package NULL
#' @keywords internal
"_PACKAGE"

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment
