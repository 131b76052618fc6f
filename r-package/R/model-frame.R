#' The data and terms of a fitted model
#'
#' `model.frame()` gives the rows that the model was fitted to, laid out as for
#' [lm()]. A fit keeps them if they have at most a million cells. For a larger
#' formula fit, give `data`. `update()` fits again with changed arguments, which
#' it looks up where it is called.
#'
#' @param formula,x,object A fitted model.
#' @param data Rows from which to build the frame, in place of the fit's own.
#' @param formula. Changes to the formula; see [update.formula()].
#' @param ... For `update()`, the arguments to change. Otherwise ignored.
#' @param evaluate Whether to fit, or to return the call.
#' @return A data frame, a `terms` object, and a fitted model.
#' @examples
#' fit <- ngk(mpg ~ log(wt) + hp, mtcars, subset = cyl > 4)
#' head(model.frame(fit))
#' attr(terms(fit), "term.labels")
#' update(fit, . ~ . - hp, kernel = "linear")
#' @name ngk-model-frame
NULL

most_kept_cells <- 1e6

# The frame of a fit to x and y. A formula fit replaces it with its variables.
kept_frame <- function(data) {
  if (prod(dim(data$x)) > most_kept_cells) {
    return(NULL)
  }
  x <- if (is.matrix(data$x)) matrix_to_frame(data$x) else data$x
  names <- column_names(x) %||% paste0("x", seq_along(x))
  stats::setNames(
    new_frame(c(list(data$y), x, data$extras), row_labels(x)),
    c(
      utils::tail(make.unique(c(names, "y")), 1), names,
      sprintf("(%s)", names(data$extras))
    )
  )
}

#' @rdname ngk-model-frame
#' @export
model.frame.ngk_model <- function(formula, data = NULL, ...) {
  model <- formula
  frame <- model[["frame"]]
  dropped <- model$na.action
  if (!is.null(data)) {
    frame <- stats::na.omit(rebuilt_frame(model, data))
    dropped <- attr(frame, "na.action")
  }
  if (is.null(frame)) {
    abort(
      "This model does not hold its data, because they were large or it was ",
      "read from a file. For a formula fit, give them as data."
    )
  }
  terms <- if (!is.null(model$recipe)) stats::terms(model)
  structure(frame, terms = terms, na.action = dropped)
}

rebuilt_frame <- function(model, data) {
  formula <- stats::formula(model)
  recipe <- model$recipe
  data <- as_variables(data, "data")
  scope <- new_scope(data, environment(formula))
  y <- as_response(evaluate(recipe$response, scope))
  new_frame(
    c(
      stats::setNames(list(y), deparse1(recipe$response)),
      evaluate_terms(recipe, scope, NROW(y)),
      evaluate_extras(recipe$extras, scope, NROW(y))
    ),
    attr(data, "row.names") %||% seq_len(NROW(y))
  )
}

#' @rdname ngk-model-frame
#' @export
terms.ngk_model <- function(x, ...) {
  recipe <- x$recipe
  # Random effects are in the formula, but are not among its terms.
  if (length(recipe$specials) > 0) {
    x$recipe$specials <- Filter(Negate(is_random_term), recipe$specials)
  }
  formula <- stats::formula(x)
  terms <- tryCatch(stats::terms(formula), error = function(e) {
    abort("R cannot make terms of so long a formula. Use formula() instead.")
  })
  variables <- attr(terms, "variables")
  variables[2 + match(names(recipe$calls), recipe$labels)] <- recipe$calls
  structure(terms, predvars = variables)
}

#' @rdname ngk-model-frame
#' @export
update.ngk_model <- function(object,
                             formula., # nolint: object_name_linter.
                             ..., evaluate = TRUE) {
  call <- object[["call"]]
  if (is.null(call)) {
    abort("This model holds no call to update. Fit it again.")
  }
  if (!missing(formula.)) {
    call$formula <- updated_formula(object, formula., parent.frame())
  }
  changes <- match.call(expand.dots = FALSE)$...
  if (length(changes) > sum(nzchar(names(changes)))) {
    abort("Every option must be given by name.")
  }
  for (name in names(changes)) {
    call <- as.call(replace(as.list(call), name, changes[name]))
    if (is.null(changes[[name]])) call[[name]] <- NULL
  }
  lost <- grep("^<.*>$", all.vars(call), value = TRUE)
  if (length(lost) > 0) {
    abort(
      "The fit did not keep ", quoted(gsub("[<>]", "", lost)), ", which came ",
      "by do.call(). Give it to update() again."
    )
  }
  if (!evaluate) {
    return(call)
  }
  call[[1]] <- call("::", quote(ngk), call[[1]])
  eval(call, parent.frame())
}

# A fit keeps its formula's constants but not its environment, so other names
# are looked up from `caller`.
updated_formula <- function(model, changes, caller) {
  old <- stats::formula(model)
  new <- stats::update.formula(old, stats::as.formula(changes))
  model$call$formula <- new
  wanted <- intersect(model$recipe$locals, all.vars(model$call))
  gone <- Filter(function(name) !is_local(name, caller), wanted)
  if (length(gone) > 0) {
    abort(
      "The fit did not keep ", quoted(gone), " from the function that made ",
      "it. Call update() there, or fit again."
    )
  }
  constants <- as.list(environment(old), all.names = TRUE)
  environment(new) <- list2env(constants, parent = caller)
  new
}
