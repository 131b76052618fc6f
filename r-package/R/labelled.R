# Columns that the haven package reads from SPSS, Stata and SAS files.

# The same column, with NA for each code that the file declares missing. In
# those programs, empty text is a missing value too.
without_declared_missing <- function(values) {
  if (!is_labelled(values)) {
    return(values)
  }
  codes <- as.vector(unclass(values))
  declared <- c(attr(values, "na_values"), if (is.character(codes)) "")
  limits <- attr(values, "na_range") %||% c(NA, NA)
  in_range <- codes >= limits[[1]] & codes <= limits[[2]]
  codes[which(codes %in% declared | in_range)] <- NA
  attributes(codes) <- attributes(values)
  codes
}

is_labelled <- function(values) {
  formats <- c("format.spss", "format.stata", "format.sas")
  inherits(values, "haven_labelled") ||
    (is.character(values) && any(formats %in% names(attributes(values))))
}
