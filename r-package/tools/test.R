# Installs the checkout's package in a temporary library and runs its tests.
# Workers and child processes need an installed package.
# Usage, from the top of the repository: Rscript r-package/tools/test.R [filter]

library_path <- tempfile("library")
dir.create(library_path)
install <- c("CMD", "INSTALL", "-l", shQuote(library_path), "r-package")
if (system2(file.path(R.home("bin"), "R"), install) != 0) {
  stop("ngk did not install.", call. = FALSE)
}
.libPaths(c(library_path, .libPaths()))
Sys.setenv(NOT_CRAN = "true")
filter <- commandArgs(trailingOnly = TRUE)
testthat::test_dir(
  "r-package/tests/testthat",
  filter = if (length(filter) > 0) filter[[1]],
  package = "ngk", load_package = "installed", reporter = "check"
)
