keeps_missing <- function(na.action) {
  is.null(na.action) || identical(match.fun(na.action), stats::na.pass)
}

# Cuts training data to the rows that na.action keeps, and says in `na_note`
# what the others lacked.
apply_na_action <- function(data, na.action) {
  if (data$keeps_missing) {
    return(data)
  }
  x <- if (is.matrix(data$x)) matrix_to_frame(data$x) else data$x
  frame <- new_frame(c(x, list(data$y), data$extras), row_labels(x))
  names(frame) <- paste0("V", seq_along(frame))
  kept <- match.fun(na.action)(frame)
  predictors <- seq_along(x)
  if (nrow(kept) < nrow(frame)) {
    counts <- vapply(frame, function(values) sum(is.na(values)), 0)
    names(counts) <- c(
      paste0("'", column_names(x) %||% paste0("x", predictors), "'"),
      "the response", names(data$extras)
    )
    avoidable <- any(counts[predictors] > 0)
    data$na_note <- missing_note(counts, avoidable)
    data$mostly_lost <- avoidable && nrow(kept) < nrow(frame) / 2
  }
  if (nrow(kept) == 0) {
    abort("Every row has a missing value. ", data$na_note)
  }
  columns <- stats::setNames(.subset(kept, predictors), names(x))
  data$x <- new_frame(columns, row_labels(kept))
  data$y <- kept[[length(x) + 1]]
  data$extras[] <- .subset(kept, length(x) + 1 + seq_along(data$extras))
  data$na.action <- attr(kept, "na.action")
  data
}

missing_note <- function(counts, avoidable, most = 5) {
  counts <- sort(counts[counts > 0], decreasing = TRUE)
  shown <- utils::head(sprintf("%s (%d)", names(counts), counts), most)
  paste0(
    "Values are missing most often in ", toString(shown),
    if (length(counts) > most) paste(" and", length(counts) - most, "more"),
    ".",
    if (avoidable) {
      " Use na.action = na.pass to keep rows with missing predictors."
    }
  )
}

# Evaluates `work`, and speaks up where dropped rows spoilt it.
blame_missing <- function(data, work) {
  if (is.null(data$na_note)) {
    return(work)
  }
  note <- paste0(
    "Missing values left ", nrow(data$x), " complete rows. ", data$na_note
  )
  result <- tryCatch(work, ngk_input_error = function(e) {
    related <- data$mostly_lost || grepl("rows", conditionMessage(e))
    abort(conditionMessage(e), if (related) paste0(" ", note))
  })
  if (data$mostly_lost) {
    warn("Most rows were dropped. ", note)
  }
  result
}
