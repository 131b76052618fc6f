# Fields are flat lists in which a dot nests a name, as in path.lambdas.

prefixed <- function(prefix, fields) {
  fields <- fields[!vapply(fields, is.null, NA)]
  stats::setNames(fields, sprintf("%s.%s", prefix, names(fields)))
}

nested <- function(fields, prefix) {
  inner <- fields[startsWith(names(fields), paste0(prefix, "."))]
  stats::setNames(inner, substring(names(inner), nchar(prefix) + 2))
}

by_rows <- function(values, columns) {
  matrix(
    values,
    ncol = length(columns), byrow = TRUE, dimnames = list(NULL, columns)
  )
}

# Cuts values that are stored end to end.
split_by_sizes <- function(values, sizes, names) {
  owner <- factor(rep(seq_along(sizes), sizes), seq_along(sizes))
  stats::setNames(split(values, owner), names)
}

# A result keeps the whole response beside the parts that users read.
new_result <- function(fields, class, parts) {
  structure(c(parts, list(fields = fields)), class = c(class, "ngk_result"))
}

raise_warnings <- function(fields) {
  for (text in fields[["warnings"]]) {
    warn(text)
  }
  fields
}

failure_table <- function(fields) {
  data.frame(
    cause = fields$failures.causes, count = as.integer(fields$failures.counts)
  )
}
