words <- function(lines) {
  places <- gregexpr("\\b[[:alpha:]_]\\w*", lines, perl = TRUE)
  sort(unique(unlist(regmatches(lines, places))))
}

numbers <- function(lines) {
  places <- gregexpr("(?<![\\w.])-?\\d+([.]\\d+)?", lines, perl = TRUE)
  sort(as.numeric(unlist(regmatches(lines, places))))
}

test_that("the manual's R examples run, and print what it shows", {
  pages <- Sys.glob(file.path(repository_file(), c("README.md", "docs/*.md")))
  checked <- 0
  for (page in pages) {
    lines <- readLines(page, encoding = "UTF-8")
    withr::local_dir(withr::local_tempdir())
    # Last digits, and so the order of near ties, can differ between processors.
    for (block in run_page(lines)) {
      expect_equal(
        words(block$printed), words(lines[block$positions]),
        info = paste("For", basename(page), "run: make manual")
      )
      shown <- numbers(lines[block$positions])
      gaps <- abs(numbers(block$printed) - shown) / pmax(1, abs(shown))
      expect_lte(max(0, gaps), 0.05, label = paste("A gap in", basename(page)))
      checked <- checked + 1
    }
  }
  expect_gt(checked, 0)
})

test_that("the tutorial runs without a warning", {
  skip_if_not_installed("knitr")
  script <- knitr::purl(
    repository_file("r-package", "vignettes", "ngk.Rmd"),
    withr::local_tempfile(),
    quiet = TRUE
  )
  withr::defer(knitr::opts_chunk$restore())
  withr::local_dir(withr::local_tempdir())
  expect_warning(output <- printed_by(readLines(script)), NA)
  expect_match(output, "Selected 3: Solar.R, Wind, Temp", all = FALSE)
})

test_that("the demo prints its selection and saves its plots", {
  script <- repository_file("docs", "examples", "demo.R")
  skip_without_processes()
  folder <- withr::local_tempdir()
  output <- callr::rscript(script, folder, show = FALSE)$stdout
  expect_match(output, "Selected.*Temp.*vector path")
  expect_length(list.files(folder, "[.]png$"), 3)
})
