abort <- function(..., kind = "input") {
  classes <- c(paste0("ngk_", kind, "_error"), "ngk_error")
  stop(errorCondition(paste0(...), class = classes))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "ngk_warning"))
}

quoted <- function(names, most = 8) {
  shown <- paste0("'", utils::head(names, most), "'", collapse = ", ")
  more <- length(names) - most
  if (more > 0) paste(shown, "and", more, "more") else shown
}

`%||%` <- function(value, fallback) { # nolint: object_name_linter.
  if (is.null(value)) fallback else value
}
