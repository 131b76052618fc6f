#' Share a model with Python and Java
#'
#' `ngk_save()` writes a JSON file that all three languages read with identical
#' predictions. It replaces a file atomically. The file holds the response and
#' the training rows, of the background's unselected columns too, so it is as
#' confidential as the data.
#'
#' The file holds no formula: a term such as `log(x)` becomes a column of that
#' name, which new data must have. Within R, [saveRDS()] keeps everything.
#'
#' @param fit A model from [ngk()], [ngk_cosso()] or [ngk_lasso()].
#' @param file The path of the file.
#' @return `ngk_save()` returns `file` invisibly, and `ngk_load()` the model.
#' @examples
#' file <- tempfile(fileext = ".json")
#' ngk_save(ngk(mpg ~ ., mtcars), file)
#' predict(ngk_load(file), mtcars[1:3, ])
#' unlink(file)
#' @export
ngk_save <- function(fit, file) {
  call_core("save", list(file = check_file(file)), model = as_model(fit))
  transformed <- names(fit$recipe$calls)
  if (length(transformed) > 0) {
    warn(
      "The file holds no formula, so new data for it must have ",
      quoted(transformed), " ready as columns. saveRDS() keeps the formula."
    )
  }
  invisible(file)
}

#' @rdname ngk_save
#' @export
ngk_load <- function(file) {
  new_model(call_core("load", list(file = check_file(file))))
}
