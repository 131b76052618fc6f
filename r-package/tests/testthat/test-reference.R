for (kernel in c("gaussian", "linear")) {
  test_that(paste("the", kernel, "kernel matches the reference path"), {
    d <- read.csv(fixture("small.csv"))
    known <- jsonlite::fromJSON(fixture("small.json"))[[kernel]]
    free <- ngk(y ~ ., d, kernel = kernel, method = "paper")
    expect_equal(free$rho, known$rho, tolerance = 1e-3)
    expect_equal(free$lambda0, known$lambda0, tolerance = 1e-3)

    path <- ngk(
      y ~ ., d,
      kernel = kernel, method = "paper", rho = known$rho,
      lambda0 = known$lambda0, lambdas = known$path$lambda
    )$path
    scales <- do.call(rbind, known$path$scales)
    expect_lt(max(abs(path$scales - scales)), 1e-3 * max(scales))
    expect_lt(max(abs(path$bic - known$path$bic)), 1e-3)
    expect_equal(path$chosen, which.min(known$path$bic))
  })
}

test_that("every version 1 model file gives its recorded predictions", {
  known <- read.csv(fixture("models", "predictions.csv"), encoding = "UTF-8")
  files <- list.files(fixture("models"), "-v1[.]json$", full.names = TRUE)
  kinds <- sub("-v1.json", "", basename(files), fixed = TRUE)
  expect_setequal(kinds, names(known)[-(1:7)])
  for (i in seq_along(files)) {
    predicted <- unname(predict(ngk_load(files[[i]]), known[1:7]))
    expect_equal(predicted, known[[kinds[[i]]]], tolerance = 1e-8)
  }
})

test_that("the linear kernel's lambda0 is nlme's ratio of variances", {
  skip_if_not_installed("nlme")
  x <- as.matrix(mtcars[c("wt", "hp", "qsec", "drat")])
  d <- data.frame(y = mtcars$mpg, all = factor(1))
  d$z <- scale(x) / sqrt(nrow(x) - 1)
  mixed <- nlme::lme(y ~ 1, d, list(all = nlme::pdIdent(~ z - 1)))
  ratio <- 1 / as.matrix(mixed$modelStruct$reStruct[[1]])[1, 1]
  fit <- ngk(x, d$y, kernel = "linear", method = "paper")
  expect_equal(fit$lambda0, ratio, tolerance = 1e-4)
})

test_that("the lasso's coefficients are glmnet's at the same lambda", {
  skip_if_not_installed("glmnet")
  for (p in c(10, 80)) {
    d <- ngk_data("correlated", n = 60, p = p, seed = 1)
    path <- ngk_lasso(d$X, d$y, n_lambdas = 20, criterion = "bic")$path
    known <- glmnet::glmnet(
      d$X, d$y,
      lambda = path$lambdas, thresh = 1e-20, maxit = 1e8
    )
    expect_lt(max(abs(path$coefficients - t(as.matrix(known$beta)))), 1e-4)
    expect_lt(max(abs(path$intercepts - known$a0)), 1e-4)
  }
})
