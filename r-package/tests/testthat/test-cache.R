d <- example_data()

# The operations that reach Java while `work` is evaluated.
operations <- function(work) {
  seen <- character()
  note <- function(operation) seen <<- c(seen, operation)
  ngk <- asNamespace("ngk")
  suppressMessages({
    trace("run_call", bquote(.(note)(operation)), print = FALSE, where = ngk)
  })
  on.exit(suppressMessages(untrace("run_call", where = ngk)))
  force(work)
  seen
}

test_that("a model crosses to Java once, and stays plain data", {
  fit <- ngk(y ~ ., d, seed = 2)
  bytes <- serialize(fit, NULL)
  seen <- operations({
    predict(fit, d)
    predict(fit, d[1, ], interval = "prediction")
    ngk_effect(unserialize(bytes), "a")
  })
  expect_equal(seen, c("predict", "upgrade", "predict", "effect"))
  expect_identical(serialize(fit, NULL), bytes)
})

test_that("no model answers for another, however many are in use", {
  fits <- lapply(seq_len(most_cached_models + 2), function(shift) {
    ngk_lasso(d[1:2], d$y + shift, criterion = "bic")
  })
  for (fit in c(fits, rev(fits))) {
    expect_equal(predict(fit, d), fitted(fit))
  }
  expect_length(jvm$models, most_cached_models)
})

test_that("a response of many values is read like a small one", {
  drawn <- ngk_data("product", n = 30000, p = 4, noise = 0, seed = 1)
  expect_equal(drawn$y, 2 * drawn$X[, 1] * drawn$X[, 2])
})
