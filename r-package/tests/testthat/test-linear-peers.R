# With nothing but covariates each family is a familiar linear model. ngk puts a
# wide prior on their coefficients, so that separation stays finite. It moves
# them by far less than their standard errors, which is the unit here.
d <- withr::with_seed(1, {
  rows <- data.frame(a = rnorm(400), b = runif(400), t = runif(400, 1, 3))
  eta <- 0.6 * rows$a - rows$b
  transform(
    rows,
    count = rpois(400, t * exp(1 + eta)), high = rbinom(400, 1, plogis(eta)),
    spread = rnbinom(400, 2, mu = t * exp(1 + eta)),
    time = ceiling(20 * rexp(400, exp(eta))), status = rbinom(400, 1, 0.7),
    class = cut(2 * eta + rlogis(400), c(-Inf, -2, 0, Inf), c("u", "v", "w")),
    y = eta + rexp(400)
  )
})

linear_fit <- function(formula, ...) {
  ngk(formula, d, covariates = 1:2, ...)
}

expect_near <- function(fit, estimates, errors, most = 0.02) {
  terms <- setdiff(names(estimates), "(Intercept)")
  own <- fit$covariates$estimate[match(terms, fit$covariates$term)]
  testthat::expect_lt(max(abs(own - estimates[terms]) / errors[terms]), most)
}

expect_like <- function(fit, known) {
  errors <- sqrt(diag(vcov(known)))
  expect_near(fit, coef(known), errors)
  own <- fit$covariates$std.error
  testthat::expect_equal(own, unname(errors[c("a", "b")]), tolerance = 0.05)
  testthat::expect_equal(AIC(fit), AIC(known), tolerance = 1e-4)
}

test_that("counts and two classes agree with glm", {
  f <- count ~ a + b + offset(log(t))
  expect_like(linear_fit(f, family = poisson), glm(f, poisson, d))
  f <- high ~ a + b
  expect_like(linear_fit(f, family = binomial()), glm(f, binomial, d))
})

test_that("weighted counts agree with glm at weights that average 1", {
  w <- rep(1:4, 100)
  fit <- ngk(count ~ a + b, d, weights = w, family = poisson, covariates = 1:2)
  known <- glm(count ~ a + b, poisson, d, weights = w / mean(w))
  errors <- sqrt(diag(vcov(known)) * max(1, fit$dispersion))
  expect_near(fit, coef(known), errors)
  expect_equal(fit$covariates$std.error, unname(errors[-1]), tolerance = 0.05)
})

test_that("the negative binomial agrees with glm.nb", {
  skip_if_not_installed("MASS")
  f <- spread ~ a + b + offset(log(t))
  known <- MASS::glm.nb(f, d)
  fit <- linear_fit(f, family = "negative_binomial")
  expect_like(fit, known)
  expect_equal(fit$dispersion, known$theta, tolerance = 0.03)
})

test_that("survival agrees with coxph under Efron's ties", {
  skip_if_not_installed("survival")
  f <- survival::Surv(time, status) ~ a + b
  known <- survival::coxph(f, d)
  fit <- linear_fit(f)
  expect_like(fit, known)
  expect_equal(residuals(fit), residuals(known), tolerance = 0.01)
  times <- c(5, 20, 60)
  curves <- summary(survival::survfit(known, d[1:2, ]), times)$surv
  own <- predict(fit, d[1:2, ], type = "survival", times = times)
  expect_equal(own, t(curves), tolerance = 0.01, ignore_attr = TRUE)
})

test_that("several classes agree with multinom", {
  skip_if_not_installed("nnet")
  known <- nnet::multinom(class ~ a + b, d, trace = FALSE, reltol = 1e-12)
  terms <- c("a:v", "a:w", "b:v", "b:w")
  fit <- linear_fit(class ~ a + b, family = "multinomial")
  expect_equal(AIC(fit), AIC(known), tolerance = 1e-4)
  expect_near(
    fit, setNames(c(coef(known)[, -1]), terms),
    setNames(c(summary(known)$standard.errors[, -1]), terms)
  )
})

# ngk smooths the corner of the check loss, so it minimises another function.
# The loss is flat near its least, which makes it the sharper test.
test_that("a quantile agrees with rq to a standard error, and in its loss", {
  skip_if_not_installed("quantreg")
  for (tau in c(0.5, 0.9)) {
    known <- quantreg::rq(y ~ a + b, tau, d)
    table <- coef(summary(known, se = "nid"))
    fit <- linear_fit(y ~ a + b, family = "quantile", quantile = tau)
    expect_near(fit, table[, 1], table[, 2], 1)
    loss <- function(errors) sum(errors * (tau - (errors < 0)))
    expect_equal(loss(residuals(fit)), loss(residuals(known)), tolerance = 5e-3)
  }
})
