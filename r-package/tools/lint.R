# Lints the package, its tools and the manual's R scripts.
# Usage, from the top of the repository: Rscript r-package/tools/lint.R

options(lintr.linter_file = normalizePath("r-package/.lintr"))
# The check for undefined names looks them up in the loaded package.
pkgload::load_all("r-package", quiet = TRUE)
files <- list.files(
  c("r-package", "docs"), "[.](R|Rmd)$",
  recursive = TRUE, full.names = TRUE
)
lints <- Filter(length, lapply(files, lintr::lint))
invisible(lapply(lints, print))
cat(sum(lengths(lints)), "lints in", length(files), "R files\n")
quit(status = min(1, length(lints)))
