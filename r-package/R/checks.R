# Checks on the arguments that never reach Java.

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && is.finite(value)
}

check_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort(name, " must be TRUE or FALSE.")
  }
  value
}

# Like match.arg(), but its error names the argument and the value.
check_choice <- function(value, name, choices) {
  if (identical(value, choices)) {
    return(choices[[1]])
  }
  position <- if (is_string(value)) pmatch(value, choices) else NA
  if (is.na(position)) {
    abort(
      "Unknown ", name, " ", quoted(value), ". Use one of ", quoted(choices),
      "."
    )
  }
  choices[[position]]
}

check_file <- function(file, name = "file") {
  if (!is_string(file) || !nzchar(file)) {
    abort(name, " must be the path of a file.")
  }
  # Java keeps the working directory in which it started.
  folder <- normalizePath(dirname(file), mustWork = FALSE)
  if (!grepl("^([/\\\\]|[A-Za-z]:)", folder)) {
    folder <- file.path(getwd(), folder)
  }
  file.path(folder, basename(file))
}

# Refuses what the calling function got in `...`, but for the allowed names.
check_dots <- function(..., .allowed = NULL) {
  given <- ...names() %||% character(...length())
  given[is.na(given)] <- ""
  unknown <- setdiff(given, .allowed)
  if (length(unknown) == 0) {
    return(invisible())
  }
  own <- names(formals(sys.function(sys.parent())))[-1]
  known <- toString(sort(setdiff(c(own, .allowed), c("...", "y"))))
  abort(
    if (all(nzchar(unknown))) {
      paste0("Unknown option ", quoted(unknown), " for this call.")
    } else {
      "Every option must be given by name."
    },
    if (nzchar(known)) paste0(" Its options are ", known, ".")
  )
}

as_model <- function(fit) {
  if (!inherits(fit, "ngk_model") || !is.list(fit$fields)) {
    abort("This is not a model from ngk(), ngk_cosso() or ngk_lasso().")
  }
  fit
}

require_package <- function(package, users) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(users, " need install.packages(\"", package, "\").")
  }
}
