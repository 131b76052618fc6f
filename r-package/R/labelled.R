# Columns that the haven package reads from SPSS, Stata and SAS files.

# Their plain values, with NA for each code that the file declares missing. In
# those programs, empty text is a missing value too.
from_labelled <- function(values) {
  codes <- as.vector(unclass(values))
  limits <- attr(values, "na_range")
  missing <- codes %in% c(attr(values, "na_values"), if (is.character(codes)) "")
  if (!is.null(limits)) {
    missing[which(codes >= limits[[1]] & codes <= limits[[2]])] <- TRUE
  }
  replace(codes, missing, NA)
}

is_labelled <- function(values) {
  formats <- c("format.spss", "format.stata", "format.sas")
  inherits(values, "haven_labelled") ||
    (is.character(values) && any(formats %in% names(attributes(values))))
}
