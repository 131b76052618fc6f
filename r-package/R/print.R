#' Print and summarise results
#'
#' A model prints its selection in a few lines. Its summary adds each variable's
#' scale and importance, the nearest rejected candidates, groups and covariates.
#' Neither needs Java. In R Markdown and Jupyter a model shows as HTML.
#'
#' @param x,object A result of this package.
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly. `summary()` returns a list that
#'   prints as a report, and holds its `text` and the `table` from [tidy()].
#' @examples
#' fit <- ngk(Ozone ~ ., airquality)
#' fit
#' summary(fit)
#' @name ngk-print
NULL

#' @rdname ngk-print
#' @export
print.ngk_result <- function(x, ...) {
  cat(report(x, x$fields$text.brief %||% x$fields$text.summary))
  invisible(x)
}

#' @rdname ngk-print
#' @export
summary.ngk_result <- function(object, ...) {
  structure(
    list(
      text = report(object, object$fields$text.summary), table = tidy(object)
    ),
    class = "ngk_summary"
  )
}

#' @export
print.ngk_summary <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

report <- function(result, text) {
  dropped <- stats::naprint(result$na.action)
  lines <- c(if (nzchar(dropped)) paste0("(", dropped, ")"), result$na_note)
  paste0(text, paste0(strwrap(lines, 80), "\n", collapse = "", recycle0 = TRUE))
}

# lintr does not see the generics in knitr and repr.
# nolint start: object_name_linter.

#' @exportS3Method knitr::knit_print
knit_print.ngk_model <- function(x, ...) {
  if (knitr::is_html_output(excludes = c("markdown", "gfm"))) {
    knitr::asis_output(paste0("\n```{=html}\n", as_html(x), "\n```\n"))
  } else {
    NextMethod()
  }
}

#' @exportS3Method repr::repr_html
repr_html.ngk_model <- function(obj, ...) {
  as_html(obj)
}
# nolint end

as_html <- function(model) {
  html <- model$fields[["text.html"]] %||%
    call_core("upgrade", model = model)$text.html
  note <- gsub("<", "&lt;", gsub("&", "&amp;", report(model, "")))
  paste0(html, if (nzchar(note)) paste0("<p>", note, "</p>"))
}
