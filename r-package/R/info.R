#' What ngk is running on
#'
#' Starts Java if need be. See [ngk-package] for the settings.
#'
#' @return A list with the `version` of ngk, the `java_version`, `heap_bytes`,
#'   the default number of `threads`, whether the `vector` path is on, and the
#'   names of the built-in `designs`.
#' @examples
#' ngk_info()
#' @export
ngk_info <- function() {
  fields <- call_core("info")
  parts <- fields[c("version", "java_version", "heap_bytes", "designs")]
  parts$threads <- as.integer(fields$threads)
  parts$vector <- fields$vector == 1
  structure(parts, text = fields$text.summary, class = "ngk_info")
}

#' @export
print.ngk_info <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}
