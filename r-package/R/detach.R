# Keeps the caller's data out of a fit, and so out of the files that hold it.

# Adds the `inputs` that new data must hold, and an `env` with only the
# constants and functions that the transformations use.
detach_recipe <- function(recipe, columns, env, rows) {
  bare <- setdiff(recipe$labels, names(recipe$calls))
  used <- unique(unlist(lapply(recipe$calls, all.vars), use.names = FALSE))
  is_input <- function(name) {
    name %in% columns || NROW(get0(name, env)) == rows
  }
  recipe$inputs <- union(bare, Filter(is_input, used))
  globals <- lapply(recipe$calls, function(call) {
    free_names(as.function(list(call)))
  })
  recipe$env <- capture(
    setdiff(unlist(lapply(globals, `[[`, "variables")), recipe$inputs),
    unlist(lapply(globals, `[[`, "functions")), env
  )
  recipe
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
