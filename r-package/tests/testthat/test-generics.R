d <- example_data()
d$b[3] <- NA
f <- y ~ log(a) + poly(c, 2) + b + site

test_that("model.frame and terms are those of lm", {
  known <- lm(f, d, subset = d > 0.1)
  for (fitter in fitters) {
    fit <- fitter(f, d, subset = d > 0.1)
    frame <- model.frame(fit)
    expect_equal(as.matrix(frame), as.matrix(model.frame(known)))
    expect_equal(model.response(frame), model.response(model.frame(known)))
    for (name in c("term.labels", "predvars", "response")) {
      expect_equal(attr(terms(fit), name), attr(terms(known), name))
    }
    expect_equal(model.frame(fit, data = d[4:5, ])$`log(a)`, log(d$a[4:5]))
    expect_null(weights(fit))
    expect_equal(labels(fit), labels(known))
    expect_equal(case.names(fit), case.names(known))
    expect_equal(variable.names(fit)[1:4], variable.names(known)[2:5])
  }
})

test_that("a fit without a formula or its data says so", {
  fit <- ngk(d[1:2], d$y)
  expect_equal(model.frame(fit), d[-3, c("y", "a", "b")], ignore_attr = TRUE)
  expect_input_error(terms(fit), "not fitted with a formula")
  copy <- ngk_load(ngk_save(fit, withr::local_tempfile()))
  expect_input_error(model.frame(copy), "read from a file")
  expect_input_error(update(copy), "no call")
  expect_input_error(vcov(fit), "confint")
  expect_input_error(deviance(fit), "logLik")
})

test_that("update fits again with the data of the function that calls it", {
  inside <- function(rows, power) {
    lapply(
      list(
        ngk(y ~ I(a^power) + b, rows), ngk_cosso(y ~ I(a^power) + b, rows),
        ngk_lasso(y ~ I(a^power) + b, rows)
      ),
      function(fit) update(fit, . ~ . - b + c, subset = -1)
    )
  }
  for (fit in inside(d[1:50, ], 2)) {
    expect_equal(model.frame(fit)[[2]], I(d$a[2:50]^2))
    expect_equal(labels(terms(fit)), c("I(a^power)", "c"))
  }
  expect_equal(update(ngk(d[1:2], d$y), kernel = "linear")$kernel, "linear")
})

test_that("confint of covariates is lm's when nothing is selected", {
  fit <- ngk(
    y ~ a + b + c, d,
    covariates = 1:2, method = "paper", lambdas = 1e6
  )
  known <- lm(y ~ a + b, d)
  expect_equal(confint(fit, level = 0.9), confint(known, 2:3, 0.9))
  expect_equal(sigma(fit), sigma(known))
  expect_equal(logLik(fit), logLik(known), ignore_attr = "nall")
  expect_equal(c(AIC(fit), BIC(fit)), c(AIC(known), BIC(known)))
  expect_input_error(confint(fit, "c"), "parm")
  expect_input_error(confint(ngk_lasso(f, d)), "covariates")
})

test_that("augment adds predictions to training rows or new ones", {
  for (fitter in fitters) {
    fit <- fitter(y ~ a + b, d)
    own <- augment(fit)
    expect_named(own, c("y", "a", "b", ".fitted", ".resid"))
    expect_equal(own$.fitted + own$.resid, d$y[-3])
    expect_equal(augment(fit, d)$site, d$site[-3])
    expect_equal(augment(fit, newdata = d)[-3, names(own)], own)
  }
  padded <- ngk(y ~ a + b, d, na.action = na.exclude)
  banded <- augment(padded, d, interval = "prediction", se_fit = TRUE)
  known <- predict(padded, d, interval = "prediction", se.fit = TRUE)
  expect_equal(banded$.upper, unname(known$fit[, "upr"]))
  expect_equal(banded$.se.fit, unname(known$se.fit))
})

test_that("the comparators take the types of predict that apply to them", {
  for (fit in list(ngk_cosso(f, d), ngk_lasso(f, d))) {
    expect_equal(predict(fit, type = "link"), fitted(fit))
    expect_input_error(predict(fit, type = "class"), "binomial")
    expect_input_error(predict(fit, type = "terms"), "type 'terms'")
  }
})

test_that("a result that is no model refuses a model's methods", {
  generics <- c(
    coef, fitted, residuals, weights, sigma, logLik, AIC, deviance, predict,
    df.residual, model.frame, terms, augment, confint
  )
  result <- ngk_screen(f, d)
  for (generic in generics) {
    expect_input_error(generic(result), "applies to a fitted model")
  }
})

test_that("a lasso with no penalty has the likelihood and noise of lm", {
  fit <- ngk_lasso(y ~ a + b + c, d, lambdas = 1e-9, criterion = "bic")
  known <- lm(y ~ a + b + c, d)
  for (generic in c(sigma, AIC, BIC, df.residual)) {
    expect_equal(generic(fit), generic(known), tolerance = 1e-6)
  }
})

test_that("the likelihood of COSSO and of two classes follows from the fit", {
  fit <- ngk_cosso(f, d)
  errors <- residuals(fit)
  density <- dnorm(errors, sd = sqrt(mean(errors^2)), log = TRUE)
  expect_equal(c(logLik(fit)), sum(density))
  expect_equal(sigma(fit)^2, sum(errors^2) / df.residual(fit))
  high <- d$y + 4 * d$c > 1
  classifier <- ngk(d["a"], high, family = "binomial")
  density <- dbinom(high, 1, fitted(classifier), log = TRUE)
  expect_equal(c(logLik(classifier)), sum(density))
})
