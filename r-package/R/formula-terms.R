# Reads a formula's right side. stats::terms() is not used because it takes
# quadratic memory and overflows the stack on thousands of columns.

# Returns the terms' `labels`, and by label the `calls` that are not mere names.
# `written` are the labels that no dot gave, and `specials` the offsets,
# strata and random terms. `dot` holds the columns that "." stands for.
read_terms <- function(side, dot) {
  parts <- split_sum(side)
  pieces <- lapply(parts$terms, read_term, dot)
  labels <- lapply(pieces, `[[`, "labels")
  signs <- rep(parts$signs, lengths(labels))
  labels <- as.character(unlist(labels))
  # The last mention of a term decides whether it is in.
  last <- !duplicated(labels, fromLast = TRUE)
  kept <- setdiff(labels, labels[last & signs < 0])
  calls <- do.call(c, lapply(pieces, `[[`, "calls"))
  specials <- do.call(c, lapply(pieces[parts$signs > 0], `[[`, "specials"))
  dropped <- lapply(pieces[parts$signs < 0], function(p) names(p$specials))
  list(
    labels = kept,
    written = unlist(lapply(pieces, `[[`, "written")),
    specials = as.list(specials[setdiff(names(specials), unlist(dropped))]),
    calls = as.list(calls[intersect(kept, names(calls))]),
    removed = c(
      setdiff(labels[signs < 0], c(labels[signs > 0], names(calls))),
      unlist(lapply(pieces, `[[`, "removed"))
    )
  )
}

operator <- function(term) {
  if (is.call(term) && is.name(term[[1]])) as.character(term[[1]]) else ""
}

# A sum nests to the left, so a loop can walk it at any length.
split_sum <- function(side) {
  terms <- list()
  signs <- numeric()
  while (!is.null(side)) {
    is_sum <- operator(side) %in% c("+", "-")
    term <- if (is_sum) side[[length(side)]] else side
    sign <- if (operator(side) == "-") -1 else 1
    if (is.numeric(term) && term != (sign > 0)) {
      abort("ngk always fits an intercept. Remove 0 or -1 from the formula.")
    }
    terms[[length(terms) + 1]] <- term
    signs[[length(signs) + 1]] <- sign
    side <- if (is_sum && length(side) == 3) side[[2]]
  }
  list(terms = rev(terms), signs = rev(signs))
}

read_term <- function(term, dot) {
  if (identical(term, quote(.))) {
    return(list(labels = dot))
  }
  if (is.name(term)) {
    return(list(labels = as.character(term), written = as.character(term)))
  }
  if (is.numeric(term)) {
    return(list())
  }
  if (operator(term) %in% c("(", "+", "-")) {
    return(read_terms(if (operator(term) == "(") term[[2]] else term, dot))
  }
  label <- deparse1(term, backtick = TRUE)
  named <- stats::setNames(list(term), label)
  if (is_special(term, label)) {
    return(list(specials = named))
  }
  refuse_odd_term(term, label)
  list(labels = label, calls = named)
}

is_special <- function(term, label) {
  is_offset <- grepl("^(stats::)?offset[(]", label) && length(term) == 2
  is_offset || is_strata(term) || is_random_term(term)
}

refuse_odd_term <- function(term, label) {
  if (operator(term) %in% c(":", "*", "^", "/", "%in%")) {
    abort(
      "The formula has the interaction term ", quoted(label), ". The Gaussian ",
      "kernel finds interactions itself, so join the variables with +. For ",
      "arithmetic, use I(", label, ")."
    )
  }
  if (!is.call(term) || operator(term) == "~") {
    abort(
      "The formula's term ", quoted(label), " is not a variable or a ",
      "function of variables. Put an unusual name in backticks."
    )
  }
}
