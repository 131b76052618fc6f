# In the argument subject, an operator between variables means what it does in
# a formula. As arithmetic, a/b would merge the subjects 1/1 and 2/2.

# The operator that joins two variables in an expression, or "".
joining_operator <- function(expression) {
  while (operator(expression) == "(") expression <- expression[[2]]
  joins <- operator(expression) %in% c("/", ":", "+", "-", "*", "^", "%in%") &&
    length(expression) == 3 &&
    all(lengths(lapply(as.list(expression)[-1], all.vars)) > 0)
  if (joins) operator(expression) else ""
}

refuse_subject_operator <- function(expression, allowed = ":") {
  if (!joining_operator(expression) %in% c("", allowed)) {
    abort(
      "subject is ", deparse1(expression), ", which may be arithmetic or ",
      "several groupings. For groupings, give a data frame, with ",
      "interaction(a, b) for b within a. For arithmetic, wrap it in I()."
    )
  }
}

# For subject = a/b or a:b, the term (1 | a/b) in a named list; otherwise NULL.
subject_term <- function(expression) {
  refuse_subject_operator(expression, c("/", ":"))
  if (nzchar(joining_operator(expression))) {
    term <- call("|", 1, expression)
    stats::setNames(list(term), deparse1(term))
  }
}

# The subject of new rows, from an expression in their columns.
evaluate_subject <- function(expression, scope) {
  term <- subject_term(expression)
  if (is.null(term)) {
    return(evaluate(expression, scope))
  }
  rows <- NROW(scope$data[[1]])
  groupings <- read_random_terms(term)$groupings
  list2DF(lapply(groupings, evaluate_grouping, scope, rows))
}
