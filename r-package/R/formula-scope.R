# As in lm(), names are looked up in the data, then where the formula was made.

# The scope notes which columns are read, since get() and the like hide that
# from the expression. It is built when first needed.
new_scope <- function(data, env) {
  scope <- new.env()
  scope$data <- data
  scope$env <- env
  delayedAssign("mask", column_mask(scope), assign.env = scope)
  scope
}

# The scope of a formula that is being fitted. `data` may be an environment.
formula_scope <- function(formula, data) {
  if (is.environment(data)) {
    return(new_scope(as_variables(NULL, "data"), data))
  }
  new_scope(as_variables(data, "data"), environment(formula) %||% globalenv())
}

column_mask <- function(scope) {
  mask <- new.env(parent = scope$env)
  names <- names(scope$data)
  usable <- which(!is.na(names) & nzchar(names) & !duplicated(names))
  lapply(usable, function(j) {
    makeActiveBinding(names[[j]], env = mask, function() {
      scope$read <- c(scope$read, names[[j]])
      without_declared_missing(load_methods(.subset2(scope$data, j)))
    })
  })
  mask
}

evaluate <- function(expression, scope) {
  if (!is.language(expression)) {
    return(expression)
  }
  if (is.name(expression) && as.character(expression) %in% names(scope$data)) {
    scope$read <- c(scope$read, as.character(expression))
    return(.subset2(scope$data, as.character(expression)))
  }
  tryCatch(
    eval(expression, new.env(parent = scope$mask)),
    error = function(e) {
      abort(
        "Cannot evaluate ", quoted(deparse1(expression)), ": ",
        conditionMessage(e), "."
      )
    }
  )
}

# The columns of the data that some expressions read.
columns_read <- function(expressions, scope) {
  indirect <- c("get", "get0", "mget", "eval")
  unlist(lapply(expressions, function(expression) {
    scope$read <- NULL
    if (any(indirect %in% all.names(expression))) {
      suppressWarnings(evaluate(expression, scope))
    }
    union(intersect(all.vars(expression), names(scope$data)), scope$read)
  }), use.names = FALSE)
}
