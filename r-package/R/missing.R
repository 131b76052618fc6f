keeps_missing <- function(na.action) {
  is.null(na.action) || identical(match.fun(na.action), stats::na.pass)
}

# Cuts training data to the rows that na.action keeps, and says in `na_note`
# what the others lacked. A missing weight, time or place is an error.
apply_na_action <- function(data, na.action) {
  if (is.null(na.action) || (data$keeps_missing && !anyNA(data$y))) {
    return(data)
  }
  x <- if (is.matrix(data$x)) matrix_to_frame(data$x) else data$x
  names <- column_names(x) %||% paste0("x", seq_along(x))
  judged <- c(stats::setNames(x, paste0("'", names, "'")), data$extras)
  judged[c("weights", "serial", "coordinates")] <- NULL
  # An empty column costs no rows, and Java treats it as a constant one.
  empty <- which(vapply(x, function(values) all(is.na(values)), NA))
  judged[empty] <- list(numeric(nrow(x)))
  if (data$keeps_missing) {
    judged <- list()
    na.action <- stats::na.exclude
  }
  judged$`the response` <- data$y
  frame <- new_frame(c(judged, list(seq_len(nrow(x)))), row_labels(x))
  names(frame) <- paste0("V", seq_along(frame))
  kept <- match.fun(na.action)(frame)
  if (nrow(kept) < nrow(frame)) {
    counts <- vapply(judged, function(values) sum(is.na(values)), 0)
    avoidable <- any(counts[startsWith(names(counts), "'")] > 0)
    data$na_note <- missing_note(counts, avoidable)
    data$mostly_lost <- avoidable && nrow(kept) < nrow(frame) / 2
  }
  if (nrow(kept) == 0) {
    abort("Every row has a missing value. ", data$na_note)
  }
  data$x <- x
  data <- with_kept_rows(data, kept, names(judged))
  data$x[empty] <- list(rep(NA_real_, nrow(data$x)))
  data
}

# `kept` has the `judged` columns, which na.action may have filled in, and last
# the rows' positions.
with_kept_rows <- function(data, kept, judged) {
  rows <- kept[[length(kept)]]
  values <- stats::setNames(.subset(kept, seq_along(judged)), judged)
  data$x <- if (data$keeps_missing) {
    take_rows(data$x, rows)
  } else {
    columns <- stats::setNames(values[seq_along(data$x)], names(data$x))
    new_frame(columns, row_labels(kept))
  }
  data$y <- values$`the response`
  data$extras[] <- lapply(names(data$extras), function(name) {
    values[[name]] %||% data$extras[[name]][rows]
  })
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
      " With na.action = na.pass, ngk() keeps rows with missing predictors."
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
