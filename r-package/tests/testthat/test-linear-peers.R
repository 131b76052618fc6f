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

expect_near <- function(table, estimates, errors, most = 0.02) {
  terms <- setdiff(names(estimates), "(Intercept)")
  gaps <- (table[terms, "estimate"] - estimates[terms]) / errors[terms]
  expect_lt(max(abs(gaps)), most)
}

expect_like <- function(table, known) {
  errors <- sqrt(diag(vcov(known)))
  expect_near(table, coef(known), errors)
  expect_equal(
    table[c("a", "b"), "std.error"], unname(errors[c("a", "b")]),
    tolerance = 0.05
  )
}

test_that("counts and two classes agree with glm", {
  f <- count ~ a + b + offset(log(t))
  expect_like(linear_terms(f, d, family = poisson), glm(f, poisson, d))
  f <- high ~ a + b
  expect_like(linear_terms(f, d, family = binomial()), glm(f, binomial, d))
})

test_that("the likelihood and AIC of counts are glm's", {
  f <- count ~ a + b + offset(log(t))
  fit <- ngk(f, d, family = "poisson", covariates = 1:2)
  expect_equal(AIC(fit), AIC(glm(f, poisson, d)), tolerance = 1e-4)
})

test_that("the negative binomial agrees with glm.nb", {
  skip_if_not_installed("MASS")
  f <- spread ~ a + b + offset(log(t))
  known <- MASS::glm.nb(f, d)
  expect_like(linear_terms(f, d, family = "negative_binomial"), known)
  fit <- ngk(f, d, family = "negative_binomial", covariates = 1:2)
  expect_equal(fit$dispersion, known$theta, tolerance = 0.03)
})

test_that("survival agrees with coxph under Efron's ties", {
  skip_if_not_installed("survival")
  f <- survival::Surv(time, status) ~ a + b
  known <- survival::coxph(f, d)
  expect_like(linear_terms(f, d), known)
  fit <- ngk(f, d, covariates = 1:2)
  expect_equal(residuals(fit), residuals(known), tolerance = 0.01)
  expect_equal(c(logLik(fit)), c(logLik(known)), tolerance = 1e-5)
  times <- c(5, 20, 60)
  curves <- summary(survival::survfit(known, d[1:2, ]), times)$surv
  own <- predict(fit, d[1:2, ], type = "survival", times = times)
  expect_equal(own, t(curves), tolerance = 0.01, ignore_attr = TRUE)
})

test_that("several classes agree with multinom", {
  skip_if_not_installed("nnet")
  known <- nnet::multinom(class ~ a + b, d, trace = FALSE, reltol = 1e-12)
  terms <- c("a:v", "a:w", "b:v", "b:w")
  expect_near(
    linear_terms(class ~ a + b, d, family = "multinomial"),
    setNames(c(coef(known)[, -1]), terms),
    setNames(c(summary(known)$standard.errors[, -1]), terms)
  )
})

# ngk smooths the corner of the check loss, so it minimises another function.
test_that("a quantile agrees with rq to half a standard error", {
  skip_if_not_installed("quantreg")
  for (tau in c(0.5, 0.9)) {
    known <- coef(summary(quantreg::rq(y ~ a + b, tau, d), se = "nid"))
    table <- linear_terms(y ~ a + b, d, family = "quantile", quantile = tau)
    expect_near(table, known[, 1], known[, 2], 0.5)
  }
})
