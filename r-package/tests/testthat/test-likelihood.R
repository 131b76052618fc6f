# With nothing but covariates, a fit with random effects is a linear mixed
# model. ngk's variances are those of REML, so its likelihood is a little below
# the peers' maximum.
d <- withr::with_seed(1, {
  rows <- expand.grid(day = 0:7, id = 1:40)
  rows$a <- rnorm(320)
  rows$rater <- sample(12, 320, TRUE)
  rows$w <- runif(320, 0.5, 3)
  eta <- with(rows, 0.5 * a + 0.1 * day + rnorm(40)[id])
  noise <- c(replicate(40, arima.sim(list(ar = 0.6), 8)))
  rows$y <- eta + rnorm(12)[rows$rater] + rnorm(320)
  transform(
    rows,
    fanned = y + rnorm(40, sd = 0.3)[id] * day,
    drift = eta + noise + rnorm(320, sd = 0.7), count = rpois(320, exp(eta)),
    high = rbinom(320, 1, plogis(eta))
  )
})

expect_same_likelihood <- function(fit, known) {
  testthat::expect_lt(abs(c(logLik(fit)) - c(logLik(known))), 0.5)
  testthat::expect_equal(
    attr(logLik(fit), "df"), attr(logLik(known), "df"),
    tolerance = 1e-3
  )
}

test_that("logLik integrates the random effects out, as lmer's does", {
  skip_if_not_installed("lme4")
  for (f in c(
    y ~ a + day + (1 | id), fanned ~ a + day + (day | id),
    y ~ a + day + (1 | id) + (1 | rater)
  )) {
    expect_same_likelihood(
      ngk(f, d, covariates = 1:2), lme4::lmer(f, d, REML = FALSE)
    )
  }
  # The fit gives less weight to these data's outliers.
  f <- Reaction ~ Days + (Days | Subject)
  expect_same_likelihood(
    ngk(f, lme4::sleepstudy, covariates = 1),
    lme4::lmer(f, lme4::sleepstudy, REML = FALSE)
  )
  expect_same_likelihood(
    ngk(y ~ a + day + (1 | id), d, covariates = 1:2, weights = w),
    lme4::lmer(y ~ a + day + (1 | id), d, weights = w, REML = FALSE)
  )
})

test_that("logLik of counts and classes is glmer's", {
  skip_if_not_installed("lme4")
  models <- list(
    poisson = count ~ a + day + (1 | id),
    # Many of these rows are copies.
    binomial = high ~ I(a > 0) + I(day > 3) + (1 | id)
  )
  for (family in names(models)) {
    expect_same_likelihood(
      ngk(models[[family]], d, family = family, covariates = 1:2),
      lme4::glmer(models[[family]], d, family)
    )
  }
})

test_that("logLik with serial noise is lme's", {
  skip_if_not_installed("nlme")
  expect_same_likelihood(
    ngk(drift ~ a + day + (1 | id), d, covariates = 1:2, serial = day),
    nlme::lme(
      drift ~ a + day, d, ~ 1 | id, nlme::corExp(form = ~day, nugget = TRUE),
      method = "ML"
    )
  )
})

test_that("a selected line costs about what a covariate does", {
  known <- ngk(y ~ a + (1 | id), d, covariates = 1)
  for (kernel in c("linear", "gaussian")) {
    fit <- ngk(y ~ a + (1 | id), d, kernel = kernel, seed = 1)
    expect_equal(selected(fit), "a")
    expect_lt(abs(AIC(fit) - AIC(known)), 4)
  }
})
