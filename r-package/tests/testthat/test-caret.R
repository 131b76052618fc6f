# Loading caret asks the system for its time zone, unless one is set.
withr::local_envvar(TZ = "UTC")
skip_if_not_installed("caret")
d <- example_data()

train <- function(y, ...) {
  withr::local_seed(1)
  control <- caret::trainControl("cv", 2, classProbs = is.factor(y))
  suppressMessages(
    caret::train(d[1:5], y, method = ngk_caret(), trControl = control, ...)
  )
}

test_that("caret tunes the kernel, and passes options on", {
  tuned <- train(d$y, seed = 3)
  errors <- setNames(tuned$results$RMSE, tuned$results$kernel)
  expect_gt(errors[["linear"]], 2 * errors[["auto"]])
  known <- ngk(d[1:5], d$y, kernel = tuned$bestTune$kernel, seed = 3)
  expect_equal(predict(tuned, d[1:5]), fitted(known), ignore_attr = TRUE)
  expect_equal(caret::predictors(tuned), c("a", "b"))
})

test_that("caret gets classes and their probabilities", {
  y <- factor(d$y + 4 * d$c > 1, labels = c("low", "high"))
  tuned <- train(y, tuneLength = 1)
  probabilities <- predict(tuned, d[1:5], type = "prob")
  expect_named(probabilities, levels(y))
  expect_equal(predict(tuned, d[1:5]) == "high", probabilities$high > 0.5)
  expect_gt(mean(predict(tuned, d[1:5]) == y), 0.8)
})

test_that("varImp ranks the columns of a tuned model and of any fit", {
  tuned <- caret::varImp(train(d$y, tuneLength = 1))$importance
  expect_equal(rownames(tuned)[tuned$Overall > 0], c("a", "b"))
  for (fitter in fitters) {
    shares <- caret::varImp(fitter(y ~ ., d, seed = 1))
    expect_equal(sum(shares$Overall), 1)
    expect_equal(rownames(shares)[which.max(shares$Overall)], "a")
  }
})

test_that("caret gets several classes, and a probability for an absent one", {
  y <- cut(d$y, 3, c("low", "middle", "high"))
  tuned <- train(y, tuneLength = 1)
  expect_gt(mean(predict(tuned, d[1:5]) == y), 0.8)
  seen <- y != "middle"
  fit <- caret_fit(d[seen, 1:2], y[seen], NULL, list(kernel = "auto"))
  probabilities <- caret_probabilities(fit, d)
  expect_equal(probabilities$middle, numeric(80))
  expect_equal(probabilities$high, unname(predict(fit, d)))
})
