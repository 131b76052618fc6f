d <- example_data(120)
d$w <- rep(1:3, 40)
d$id <- rep(1:20, each = 6)
d$level <- withr::with_seed(2, rnorm(20))[d$id]

test_that("weights and offsets give the coefficients of lm", {
  # A bend would look like noise of unequal size, which lm() does not model.
  d$y <- d$a + 2 * d$c + d$d + withr::with_seed(3, rnorm(120)) / sqrt(d$w)
  f <- y ~ a + b + offset(2 * c)
  fit <- ngk(f, d, weights = w, offset = d, covariates = c("a", "b"))
  known <- lm(f, d, weights = w, offset = d)
  expect_equal(fitted(fit), fitted(known), tolerance = 1e-5)
  expect_equal(residuals(fit), residuals(known), tolerance = 1e-5)
  expect_equal(predict(fit, d[1:9, ]), fitted(known)[1:9], tolerance = 1e-5)
  expect_equal(weights(fit), weights(known))
  expect_equal(confint(fit), confint(known)[-1, ])
  expect_equal(c(sigma(fit), AIC(fit)), c(sigma(known), AIC(known)))
  expect_equal(model.offset(model.frame(fit)), 2 * d$c + d$d)
  expect_input_error(predict(fit, d[c("a", "b", "d")]), "column 'c'")
})

test_that("whole weights repeat a row, and zero drops it", {
  d$w <- d$w - 1
  fit <- ngk(y ~ a + b + c, d, weights = w, seed = 1)
  repeated <- ngk(y ~ a + b + c, d[rep(1:120, d$w), ], seed = 1)
  expect_equal(predict(fit, d), predict(repeated, d), tolerance = 1e-4)
  expect_equal(fitted(fit), predict(fit, d), tolerance = 1e-6)
  expect_equal(nobs(fit), 80)
})

test_that("a fit to x and y needs its offset again", {
  fit <- ngk(d[1:2], d$y + d$level, offset = d$level, seed = 1)
  expect_equal(predict(fit, d, offset = level), fitted(fit))
  expect_equal(predict(fit, d, offset = 0), fitted(fit) - d$level)
  expect_input_error(predict(fit, d), "Give offset")
  copy <- ngk_load(ngk_save(fit, withr::local_tempfile()))
  expect_input_error(predict(copy, d), "offset")
})

test_that("subjects are named in three ways, and shift their own rows", {
  d$y <- d$y + d$level
  fit <- ngk(y ~ a + b + c + (1 | id), d, seed = 1)
  same <- list(
    ngk(y ~ a + b + c, d, subject = id, seed = 1),
    ngk(d[1:3], d$y, subject = factor(d$id), seed = 1)
  )
  for (other in same) {
    expect_equal(fitted(other), fitted(fit))
  }
  shifts <- fit$subject_effects[as.character(d$id)]
  expect_gt(cor(shifts, d$level), 0.98)
  population <- predict(fit, d[1:3])
  expect_equal(predict(fit, d), population + unname(shifts))
  expect_equal(predict(fit, d), fitted(fit))
  expect_equal(predict(fit, d, subject = NA), population)
  strangers <- transform(d, id = id + 50)
  expect_warning(
    expect_equal(predict(fit, strangers), population), "does not know"
  )
})

test_that("the subjects' spread is lme4's on sleepstudy", {
  skip_if_not_installed("lme4")
  f <- Reaction ~ Days + (1 | Subject)
  known <- lme4::lmer(f, lme4::sleepstudy)
  expect_warning(
    fit <- ngk(f, lme4::sleepstudy, kernel = "linear", seed = 1),
    "\\(Days \\| Subject\\)"
  )
  spread <- attr(lme4::VarCorr(known)$Subject, "stddev")[[1]]
  expect_equal(fit$subject_sd, spread, tolerance = 0.03)
  expect_equal(sigma(fit), sigma(known), tolerance = 0.03)
  expect_equal(fitted(fit), fitted(known), tolerance = 0.01)
})

test_that("na.pass keeps rows with missing predictors", {
  d$a[1:8] <- NA
  d$site[5:12] <- NA
  d$y[20] <- NA
  fit <- ngk(y ~ a + b + site, d, na.action = na.pass, seed = 1)
  expect_equal(selected(fit), c("a", "b"))
  expect_equal(fit$missing_counts, c(a = 8, b = 0, site = 8))
  expect_equal(unname(which(is.na(fitted(fit)))), 20)
  expect_output(print(fit), "1 observation deleted.*the response")
  expect_equal(predict(fit, d)[-20], fitted(fit)[-20])
  expect_length(predict(fit, d, na.action = na.omit), 112)
  copy <- ngk_load(ngk_save(fit, withr::local_tempfile()))
  expect_equal(predict(copy, d), predict(fit, d))
  complete <- ngk(y ~ a + b, d, seed = 1)
  expect_equal(sum(is.na(predict(complete, d))), 8)
  expect_false(anyNA(predict(complete, d, na.action = na.pass)))
})

test_that("a missing factor may come as a logical NA", {
  d$y <- d$y + 2 * (d$site == "east")
  d$site[1:10] <- NA
  fit <- ngk(y ~ a + b + site, d, na.action = na.pass, seed = 1)
  row <- transform(d[1, ], site = NA)
  expect_equal(expect_silent(predict(fit, row)), fitted(fit)[1])
})

test_that("bad weights, subjects and empty columns are named", {
  f <- y ~ a + b
  expect_input_error(ngk(f, d, weights = -w), "weights")
  expect_input_error(ngk(f, d, weights = c(NA, w[-1])), "weights")
  expect_input_error(ngk(f, d, subject = 1:120), "subject")
  expect_input_error(ngk(f, d, subject = 1:3), "subject has length 3")
  d$b <- NA
  expect_warning(ngk(f, d, na.action = na.pass), "constant column 'b'")
})

test_that("a method that cannot honour a row field refuses it", {
  f <- y ~ a + b
  for (fitter in c(ngk_cosso, ngk_lasso)) {
    expect_input_error(fitter(f, d, weights = w), "weights")
    expect_input_error(fitter(f, d, offset = w), "offset")
    expect_input_error(fitter(f, d, subject = id), "subject")
  }
  expect_input_error(ngk(f, d, subject = id, method = "paper"), "subject")
})

test_that("resampling and screening take the row fields", {
  d$y <- d$y + 9 * d$c + d$level
  f <- y ~ a + b + c + offset(9 * c) + (1 | id)
  r <- ngk_resample(f, d, weights = w, replicates = 4, seed = 1)
  expect_equal(selected(r), c("a", "b"))
  expect_equal(selected(ngk_screen(y ~ a + c, d, keep = 1)), "c")
  screened <- ngk_screen(y ~ a + c, d, keep = 1, offset = 9 * c)
  expect_equal(selected(screened), "a")
})
