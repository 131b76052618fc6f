# Writes the true output of the manual's R examples into it, with each picture
# that a page both saves and shows. Run it from the repository's root.
source("r-package/tests/testthat/helper-manual.R")

rewrite <- function(page) {
  page <- normalizePath(page)
  lines <- readLines(page, encoding = "UTF-8")
  withr::local_dir(withr::local_tempdir())
  for (block in rev(run_page(lines))) {
    printed <- sub("\\s+$", "", block$printed)
    lines <- append(lines[-block$positions], printed, block$positions[[1]] - 1)
  }
  pictures <- sub(".*[(](.+)[)]$", "\\1", grep("^!\\[", lines, value = TRUE))
  saved <- pictures[file.exists(basename(pictures))]
  file.copy(basename(saved), file.path(dirname(page), saved), overwrite = TRUE)
  writeLines(lines, page, useBytes = TRUE)
}

pages <- commandArgs(trailingOnly = TRUE)
if (length(pages) == 0) pages <- c("README.md", Sys.glob("docs/*.md"))
for (page in pages) rewrite(page)
