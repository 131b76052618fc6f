# The code of a page's R blocks, but for those marked as not run.
r_blocks <- function(page) {
  lines <- readLines(page, encoding = "UTF-8")
  opens <- grep("^\\s*```[rR]\\s*$", lines)
  closes <- grep("^\\s*```\\s*$", lines)
  unlist(lapply(opens, function(open) {
    before <- trimws(lines[seq_len(open - 1)])
    if (!identical(tail(before[nzchar(before)], 1), "<!-- not run -->")) {
      lines[open + seq_len(min(closes[closes > open]) - open - 1)]
    }
  }))
}

run_code <- function(code) {
  withr::local_dir(withr::local_tempdir())
  withr::local_pdf(NULL)
  withr::local_options(digits = 7)
  # Loading caret asks the system for its time zone, unless one is set.
  withr::local_envvar(TZ = "UTC")
  capture.output(source(
    exprs = parse(text = code), local = new.env(parent = globalenv()),
    print.eval = TRUE
  ))
}

test_that("the manual's R examples run", {
  root <- repository_file()
  pages <- Sys.glob(file.path(root, c("README.md", "docs/*.md")))
  blocks <- Filter(length, sapply(pages, r_blocks, simplify = FALSE))
  expect_true("r.md" %in% basename(names(blocks)))
  for (page in names(blocks)) {
    expect_error(run_code(blocks[[page]]), NA, label = basename(page))
  }
})

test_that("the tutorial runs without a warning", {
  skip_if_not_installed("knitr")
  script <- knitr::purl(
    repository_file("r-package", "vignettes", "ngk.Rmd"),
    withr::local_tempfile(),
    quiet = TRUE
  )
  withr::defer(knitr::opts_chunk$restore())
  expect_warning(output <- run_code(readLines(script)), NA)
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
