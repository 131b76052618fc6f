d <- example_data()

test_that("a saved fit prints without Java and predicts in a new process", {
  fit <- ngk(y ~ log(a) + poly(b, 2) + site, d)
  file <- withr::local_tempfile()
  saveRDS(fit, file)
  seen <- in_new_process(function(file, d) {
    library(ngk)
    fit <- readRDS(file)
    text <- utils::capture.output(summary(fit))
    list(text, isNamespaceLoaded("rJava"), predict(fit, d))
  }, file, d)
  expect_equal(seen, list(capture.output(summary(fit)), FALSE, predict(fit, d)))
})

test_that("each kind of model comes back from a file in the working folder", {
  withr::local_dir(withr::local_tempdir())
  for (fitter in list(ngk, ngk_cosso, ngk_lasso)) {
    model <- fitter(y ~ ., d)
    copy <- ngk_load(ngk_save(model, "model.json"))
    expect_equal(list.files(), "model.json")
    expect_identical(class(copy), class(model))
    expect_identical(predict(copy, d), predict(model, d))
    expect_identical(copy$path, model$path)
  }
})

test_that("saving warns that transformations stay behind", {
  file <- withr::local_tempfile()
  expect_warning(ngk_save(ngk(y ~ log(a), d), file), "'log\\(a\\)'")
})

test_that("a damaged or absent file gets a clear error", {
  file <- ngk_save(ngk(y ~ a, d), withr::local_tempfile())
  text <- paste(readLines(file), collapse = "")
  writeLines(substr(text, 1, 200), file)
  expect_error(ngk_load(file), "damaged", class = "ngk_error")
  expect_error(ngk_load(tempfile("absent")), "absent", class = "ngk_error")
  expect_input_error(ngk_save(lm(y ~ a, d), file), "not a model")
})

test_that("a file that an editor saved again loads, unless a value changed", {
  fit <- ngk(y ~ ., d, seed = 1)
  file <- ngk_save(fit, withr::local_tempfile())
  text <- paste(readLines(file, encoding = "UTF-8"), collapse = "\r\n")
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE")) {
    save_as(text, file, encoding)
    expect_identical(predict(ngk_load(file), d), predict(fit, d))
  }
  writeLines(sub("north", "south", text), file)
  expect_error(ngk_load(file), "damaged|changed", class = "ngk_error")
})

test_that("saving over a file keeps its permissions", {
  skip_on_os("windows")
  fit <- ngk_lasso(y ~ a, d)
  file <- ngk_save(fit, withr::local_tempfile())
  Sys.chmod(file, "640", use_umask = FALSE)
  expect_equal(format(file.mode(ngk_save(fit, file))), "640")
})
