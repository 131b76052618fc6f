d <- example_data()

test_that("formulas have the terms that stats::terms() gives them", {
  formulas <- c(
    y ~ ., y ~ . - c - site, log(y + 9) ~ . - (c + d) + log(a), y ~ 1 + a + a,
    y ~ -c + a + c, y ~ (. - a) + I(a^2), y ~ a + log(b) - log(b)
  )
  for (formula in formulas) {
    known <- attr(terms(formula, data = d), "term.labels")
    expect_setequal(names(formula_frame(formula, d)$x), known)
  }
})

test_that("transformations are applied again with the training constants", {
  degree <- 2
  fit <- ngk(y ~ poly(a, degree) + scale(b) + log(c) + factor(site), d)
  expect_equal(names(coef(fit))[1:3], c(
    "poly(a, degree)1", "poly(a, degree)2", "scale(b)"
  ))
  expect_equal(predict(fit, d[7, ]), fitted(fit)[7])
  expect_input_error(predict(fit, d[-2]), "missing the column 'b'")
})

test_that("a matrix term can be named whole as a covariate", {
  fit <- ngk(y ~ a + poly(b, 2), d, covariates = "poly(b, 2)", subset = -1)
  expect_true(all(paste0("poly(b, 2)", 1:2) %in% fit$covariates$term))
})

test_that("subset, update and variables outside data work as in lm", {
  least <- 0.2
  fit <- ngk(y ~ ., d, subset = c > least, seed = 1)
  expect_equal(fitted(fit), fitted(ngk(y ~ ., d[d$c > least, ], seed = 1)))
  expect_equal(update(fit, kernel = "linear")$kernel, "linear")
  expect_named(coef(update(fit, . ~ . - site, subset = NULL)), letters[1:4])
  response <- d$y
  dose <- d$a
  loose <- ngk(response ~ log(dose))
  expect_equal(predict(loose, list(dose = dose[1:2])), fitted(loose)[1:2])
  expect_input_error(predict(loose, d), "missing the column 'dose'")
})

test_that("a formula that ngk cannot fit is refused with the reason", {
  expect_input_error(ngk(y ~ a * b, d), "interaction term 'a \\* b'")
  expect_input_error(ngk(y ~ .^2, d), "interaction")
  expect_input_error(ngk(y ~ a - 1, d), "intercept")
  expect_input_error(ngk("y ~ a +", d), "Cannot read the formula")
  expect_input_error(ngk(~a, d), "no response")
  expect_input_error(ngk(y ~ 1, d), "no predictors")
  expect_input_error(ngk(y ~ y + a, d), "also a predictor")
  expect_input_error(ngk(y ~ . - typo, d), "typo")
  expect_input_error(ngk(y ~ a + mean(b), d), "one value for each")
  expect_input_error(ngk(d, y ~ .), "formula first")
})

test_that("a formula takes 10,000 columns, as a dot or written out", {
  drawn <- ngk_data("example2", n = 40, p = 10000, seed = 1)
  wide <- data.frame(drawn$X, y = drawn$y)
  known <- ngk_screen(drawn$X, drawn$y, method = "sis")$scores
  written <- reformulate(colnames(drawn$X), "y")
  expect_identical(ngk_screen(written, wide, method = "sis")$scores, known)
  fit <- ngk(y ~ ., wide, screen = 10)
  expect_equal(predict(fit, wide), fitted(fit))
})

test_that("a fit does not hold the data of the function that made it", {
  make <- function(fitter) {
    ballast <- numeric(1e6)
    shift <- 2
    power <- function(v, k) if (k == 0) 1 else (v + shift) * power(v, k - 1)
    fitter(y ~ power(a, 2) + b, cbind(d, unused = I(matrix(ballast, 80))))
  }
  callers <- list(ngk, function(...) do.call(ngk, list(...)))
  for (fitter in callers) {
    bytes <- serialize(make(fitter), NULL)
    expect_lt(length(bytes), 1e5)
    copy <- unserialize(bytes)
    expect_equal(predict(copy, d), fitted(copy))
  }
})

test_that("names are looked up where the formula was made", {
  withr::defer(rm("target", "least", "power", envir = globalenv()))
  list2env(list(target = "c", least = 2, power = 0), globalenv())
  make_formula <- function(target, least, power) get(target) ~ I(a^power) + b
  formula <- make_formula("y", 0.2, 2)
  for (fitter in fitters) {
    fit <- fitter(formula, d, subset = c > least, seed = 1)
    known <- model.frame(lm(formula, d, subset = c > least))
    expect_equal(model.frame(fit), known, ignore_attr = "terms")
    expect_equal(predict(fit, d[d$c > 0.2, 1:2]), fitted(fit))
  }
})

test_that("weights, offsets and subjects are looked up as by lm", {
  make_formula <- function(w) y ~ a + offset(2 * c)
  formula <- make_formula(1:80)
  w <- "not these"
  arguments <- alist(subset = b > 0.5, weights = w, offset = d, subject = site)
  frame <- formula_frame(formula, d, arguments)
  known <- model.frame(lm(formula, d, b > 0.5, w, offset = d))
  expect_equal(frame$weights, model.weights(known))
  expect_equal(frame$offset, model.offset(known))
  expect_equal(frame$subject, d$site[d$b > 0.5])
  dotted <- formula_frame(y ~ . + (1 | site), d, alist(weights = c))
  expect_named(dotted$x, c("a", "b", "d"))
})

test_that("a formula may be text, whose names are the caller's", {
  for (fitter in c(fitters, ngk_screen)) {
    run <- function(power) fitter("y ~ I(a^power) + b", d, seed = 1)
    known <- fitter(y ~ I(a^2) + b, d, seed = 1)
    expect_equal(tidy(run(2))[-1], tidy(known)[-1])
  }
})

test_that("a constant from a large object is kept without the object", {
  make <- function() {
    settings <- list(power = 2, ballast = numeric(1e6))
    ngk(y ~ I(a^settings$power) + b, d)
  }
  bytes <- serialize(make(), NULL)
  expect_lt(length(bytes), 1e5)
  expect_equal(predict(unserialize(bytes), d), fitted(unserialize(bytes)))
})
