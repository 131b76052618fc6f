test_that("the jar's sources are found in a checkout without symbolic links", {
  checkout <- withr::local_tempdir()
  script <- parse(repository_file("r-package", "tools", "build-jar.R"))
  tool <- new.env()
  defines <- function(line) operator(line[[length(line)]]) == "function"
  eval(Filter(defines, script), tool)
  package <- file.path(checkout, "r-package")
  dir.create(file.path(package, "java", "src"), recursive = TRUE)
  # git writes such a link as a file that holds its target.
  writeLines("../../../java-core/src/main", file.path(package, "java/src/main"))
  withr::local_dir(package)
  writeLines("Package: ngk", "DESCRIPTION")
  expect_error(tool$find_sources(), "whole checkout")
  dir.create(file.path(checkout, "java-core/src/main/java"), recursive = TRUE)
  expect_equal(tool$find_sources(), "../java-core")
})

test_that("the package carries the jar's notices", {
  folder <- withr::local_tempdir()
  notices <- c("LICENSE", "NOTICE")
  inside <- unzip(jar_file(), paste0("META-INF/", notices), exdir = folder)
  beside <- file.path(dirname(jar_file()), notices)
  expect_equal(lapply(beside, readLines), lapply(inside, readLines))
})
