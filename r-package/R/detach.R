# Keeps the caller's data out of a fit, and so out of the files that hold it.

# Adds the columns that each transformation and row field `needs` in new data,
# and an `env` with only the constants and functions that the formula uses.
# `locals` are the rows' variables that a function held, and the fit does not.
detach_recipe <- function(recipe, scope, rows, subset) {
  columns <- names(scope$data)
  has_rows <- function(name) NROW(get0(name, scope$env)) == rows
  recipe$calls[] <- lapply(recipe$calls, fold_constants, scope, rows)
  # do.call() gives values in place of expressions.
  given <- !vapply(recipe$extras, is.language, NA)
  recipe$extras[given] <- lapply(extra_field(names(which(given))), as.name)
  recipe$needs <- lapply(c(recipe$calls, recipe$extras), function(expression) {
    outside <- setdiff(names_in(list(expression))$variables, columns)
    c(columns_read(list(expression), scope), Filter(has_rows, outside))
  })
  recipe$needs[names(which(given))] <- lapply(recipe$extras[given], all.vars)
  recipe$units <- input_units(scope$data, unlist(recipe$needs))
  replayed <- !extra_field(names(recipe$extras)) %in% c("weights", "serial")
  used <- names_in(c(recipe$calls, recipe$extras[replayed]))
  # These are not evaluated again for predictions, so only small values stay.
  rest <- names_in(c(recipe$response, recipe$extras[!replayed], list(subset)))
  constants <- c(
    setdiff(used$variables, c(columns, unlist(recipe$needs))),
    Filter(
      function(name) is_small(get0(name, scope$env)),
      setdiff(rest$variables, columns)
    )
  )
  recipe$env <- capture(constants, c(used$functions, rest$functions), scope$env)
  bare <- setdiff(recipe$labels, names(recipe$calls))
  recipe$locals <- Filter(
    function(name) is_local(name, scope$env),
    setdiff(c(bare, used$variables, rest$variables), c(columns, constants))
  )
  recipe
}

# Puts values in place of parts such as mean(train$a) or settings$power, which
# draw a constant from an object that may be large.
fold_constants <- function(term, scope, rows) {
  if (!is.call(term) || operator(term) %in% c("function", "~", "quote")) {
    return(term)
  }
  value <- drawn_constant(term, scope)
  if (length(value) > 0 && is.atomic(value) && NROW(value) < rows) {
    return(value)
  }
  for (i in setdiff(which(vapply(term, is.call, NA)), 1)) {
    term[[i]] <- fold_constants(term[[i]], scope, rows)
  }
  term
}

drawn_constant <- function(term, scope) {
  names <- names_in(list(term))$variables
  is_large <- function(name) {
    value <- get0(name, scope$env)
    !is.function(value) && !is_small(value)
  }
  if (!any(names %in% names(scope$data)) && any(vapply(names, is_large, NA))) {
    tryCatch(eval(term, scope$env), error = function(e) NULL)
  }
}

# The free `variables` and `functions` of some expressions.
names_in <- function(expressions) {
  free <- lapply(Filter(is.language, expressions), function(expression) {
    free_names(as.function(list(expression)))
  })
  sapply(c("variables", "functions"), simplify = FALSE, function(kind) {
    unique(as.character(unlist(lapply(free, `[[`, kind))))
  })
}

# Whether a name belongs to a function's frame, as seen from `env`.
is_local <- function(name, env) {
  while (!identical(env, topenv(env)) && !identical(env, emptyenv())) {
    if (exists(name, env, inherits = FALSE)) {
      return(TRUE)
    }
    env <- parent.env(env)
  }
  FALSE
}

free_names <- function(fun) {
  suppressWarnings(codetools::findGlobals(fun, merge = FALSE))
}

# Copies what the user defined under some names. `within` lists the functions
# that are being copied, so that recursion ends.
capture <- function(variables, functions, env, within = list()) {
  top <- topenv(env)
  kept <- new.env(parent = if (isNamespace(top)) top else globalenv())
  modes <- rep(c("any", "function"), c(length(variables), length(functions)))
  names <- c(variables, functions)
  for (i in seq_along(names)) {
    value <- find_own(names[[i]], modes[[i]], env)
    if (!is.null(value)) {
      assign(names[[i]], detach_value(value, within), envir = kept)
    }
  }
  kept
}

# The value of a name, unless it comes from a package.
find_own <- function(name, mode, env) {
  while (!isNamespace(env) && !identical(env, emptyenv())) {
    if (identical(env, baseenv())) {
      break
    }
    value <- get0(name, env, mode = mode, inherits = FALSE)
    if (!is.null(value) || identical(env, globalenv())) {
      return(value)
    }
    env <- parent.env(env)
  }
  NULL
}

detach_value <- function(value, within) {
  if (typeof(value) != "closure" || isNamespace(environment(value))) {
    return(value)
  }
  seen <- Find(function(entry) identical(entry$original, value), within)
  copy <- utils::removeSource(value)
  if (!is.null(seen)) {
    environment(copy) <- seen$env
    return(copy)
  }
  env <- new.env()
  free <- free_names(value)
  parent.env(env) <- capture(
    free$variables, free$functions, environment(value),
    c(within, list(list(original = value, env = env)))
  )
  environment(copy) <- env
  copy
}

# A call that update() can use. do.call() puts whole objects into a call, and
# these give way to their argument's name.
light_call <- function(call, name) {
  call[[1]] <- name
  for (i in seq_along(call)[-1]) {
    value <- call[[i]]
    if (inherits(value, "formula")) {
      attributes(value) <- NULL
      call[[i]] <- value
    } else if (!is.language(value) && !is_small(value)) {
      call[[i]] <- as.name(paste0("<", names(call)[[i]], ">"))
    }
  }
  call
}

is_small <- function(value) {
  is.null(value) || (is.atomic(value) && length(value) <= 10)
}
