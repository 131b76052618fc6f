#' Use ngk with caret
#'
#' `ngk_caret()` is a model for the `method` of `caret::train()`, which tunes
#' the `kernel` and passes on the other options of [ngk()]. A factor response
#' is fitted as classes. `caret::varImp()` works on the result, and on any
#' fitted model of this package.
#'
#' caret's formula method turns a factor into one column for each level. Give
#' it `x` and `y` to have factors selected whole.
#'
#' @param object A fitted model.
#' @param ... Ignored.
#' @return `ngk_caret()` gives a list in caret's format for custom models.
#'   `varImp()` gives a data frame with a row for each column, whose `Overall`
#'   importances sum to 1, or are all 0 if nothing is selected.
#' @examplesIf requireNamespace("caret", quietly = TRUE)
#' tuned <- caret::train(
#'   mtcars[c("wt", "hp", "qsec")], mtcars$mpg,
#'   method = ngk_caret(), trControl = caret::trainControl("cv", 3)
#' )
#' tuned$bestTune
#' @export
ngk_caret <- function() {
  kernels <- c("auto", "additive", "linear")
  list(
    label = "Nonnegative Garrote on a Kernel", library = "ngk",
    type = c("Regression", "Classification"),
    tags = c("Kernel Method", "Implicit Feature Selection"),
    parameters = data.frame(
      parameter = "kernel", class = "character", label = "Kernel"
    ),
    grid = function(x, y, len = NULL, search = "grid") {
      data.frame(kernel = utils::head(kernels, len %||% length(kernels)))
    },
    # The simplest first.
    sort = function(x) x[order(-match(x$kernel, kernels)), , drop = FALSE],
    fit = caret_fit, predict = caret_predict, prob = caret_probabilities,
    levels = function(x) x[["levels"]],
    predictors = function(x, ...) used_columns(x),
    varImp = varImp.ngk_model
  )
}

# caret chooses the names in the rest of this file.
# nolint start: object_name_linter.

#' @rdname ngk_caret
#' @exportS3Method caret::varImp
varImp.ngk_model <- function(object, ...) {
  data.frame(
    Overall = current_fields(object)[["feature_importances"]],
    row.names = object$fields$columns.names
  )
}

caret_fit <- function(x, y, wts, param, lev, last, classProbs, ...,
                      family = caret_family(y)) {
  kernel <- as.character(param$kernel)
  ngk(x, y, ..., family = family, kernel = kernel, weights = wts)
}

caret_family <- function(y) {
  if (is.factor(y)) {
    if (nlevels(droplevels(y)) > 2) "multinomial" else "binomial"
  }
}

caret_predict <- function(modelFit, newdata, submodels = NULL) {
  type <- if (length(modelFit$classes) > 0) "class" else "response"
  predict(modelFit, newdata, type = type)
}

# A rare class may be absent from the rows that a model was fitted to.
caret_probabilities <- function(modelFit, newdata, submodels = NULL) {
  seen <- predict(modelFit, newdata)
  levels <- modelFit$levels
  all <- matrix(0, NROW(seen), length(levels), dimnames = list(NULL, levels))
  all[, modelFit$classes] <- if (is.matrix(seen)) seen else c(1 - seen, seen)
  as.data.frame(all)
}
# nolint end
