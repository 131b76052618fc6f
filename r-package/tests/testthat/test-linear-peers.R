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
    y = eta + rexp(400), size = rgamma(400, 2, exp(-eta)),
    loss = rgamma(400, rpois(400, exp(eta / 2)), exp(-eta / 2)),
    trials = rep(1:8, 50), hits = rbinom(400, 1:8, plogis(eta)),
    site = sample(c("north", "south", "west"), 400, TRUE), early = runif(400)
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
  fit <- ngk(
    count ~ a + b, d,
    weights = w, weight_type = "precision", family = poisson, covariates = 1:2
  )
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

test_that("amounts agree with glm's Gamma and statmod's Tweedie", {
  f <- size ~ a + b + offset(log(t))
  known <- glm(f, Gamma("log"), d)
  fit <- linear_fit(f, family = Gamma("log"))
  expect_like(fit, known)
  expect_equal(fit$dispersion, summary(known)$dispersion, tolerance = 0.02)
  skip_if_not_installed("statmod")
  fit <- ngk(
    loss ~ a + b, d, weights = trials, family = "tweedie", covariates = 1:2
  )
  family <- statmod::tweedie(fit$power, link.power = 0)
  table <- coef(summary(glm(loss ~ a + b, family, d, weights = trials)))
  expect_near(fit, table[, 1], table[, 2])
  expect_equal(fit$covariates$std.error, unname(table[-1, 2]), tolerance = 0.02)
  expect_equal(
    linear_fit(loss ~ a + b, family = "tweedie")$power, 1.5, tolerance = 0.05
  )
})

test_that("successes in trials agree with glm, in both of its forms", {
  f <- cbind(hits, trials - hits) ~ a + b
  known <- glm(f, binomial, d)
  fit <- linear_fit(f, family = binomial)
  expect_like(fit, known)
  expect_equal(predict(fit, d), fitted(known), tolerance = 0.01)
  expect_equal(augment(fit, newdata = d)$.resid, unname(residuals(fit)))
  shares <- ngk(
    hits / trials ~ a + b, d,
    weights = trials, family = binomial, covariates = 1:2
  )
  expect_like(shares, known)
})

test_that("ordered classes agree with polr, signs included", {
  skip_if_not_installed("MASS")
  known <- MASS::polr(class ~ a + b, d, Hess = TRUE)
  fit <- linear_fit(class ~ a + b, family = "ordinal")
  expect_like(fit, known)
  expect_equal(predict(fit, d), fitted(known), tolerance = 1e-3)
  expect_equal(
    predict(fit, d, type = "class"), predict(known), ignore_attr = TRUE
  )
  expect_equal(
    diff(predict(fit, type = "link")), diff(known$lp), tolerance = 1e-3
  )
  expect_equal(dim(predict(fit, d[1:2, ], interval = "confidence")), c(2, 3, 3))
})

test_that("strata and late entry agree with coxph", {
  skip_if_not_installed("survival")
  strata <- survival::strata
  f <- survival::Surv(floor(early * time), time, status) ~
    a + b + strata(site, high)
  known <- survival::coxph(f, d)
  fit <- linear_fit(f)
  expect_like(fit, known)
  expect_equal(
    c(nobs(fit), BIC(fit)), c(nobs(known), BIC(known)), tolerance = 1e-4
  )
  expect_equal(
    residuals(fit, type = "martingale"), residuals(known), tolerance = 0.01
  )
  risks <- predict(fit, d[c("a", "b")], type = "risk")
  expect_equal(log(risks), predict(fit, type = "lp"))
  for (rows in list(NULL, d[1:100, ])) {
    own <- survival::concordance(fit, newdata = rows)
    theirs <- survival::concordance(known, newdata = rows %||% d)
    expect_equal(own$concordance, theirs$concordance, tolerance = 1e-3)
  }
  curves <- summary(survival::survfit(known, d[1:3, ]), c(5, 20))$surv
  own <- predict(fit, d[1:3, ], type = "survival", times = c(5, 20))
  expect_equal(c(t(own)), curves, tolerance = 0.01)
  expect_input_error(predict(fit, d[1:2], type = "survival", times = 5), "site")
})

test_that("competing risks agree with coxph and survfit on mgus2", {
  skip_if_not_installed("survival")
  # With several causes coxph() has only Breslow's form, so ties are broken.
  rows <- transform(
    survival::mgus2,
    ptime = ptime - id / 1e4,
    cause = factor(
      ifelse(pstat == 1, 1, 2 * death), 0:2, c("no", "pcm", "death")
    )
  )
  f <- survival::Surv(ptime, cause) ~ age + sex
  known <- survival::coxph(f, rows, id = id)
  fit <- ngk(f, rows, covariates = 1:2)
  errors <- unname(sqrt(diag(known$naive.var %||% known$var)))
  expect_lt(max(abs(fit$covariates$estimate - coef(known)) / errors), 0.02)
  expect_equal(fit$covariates$std.error, errors, tolerance = 0.02)
  expect_equal(
    survival::concordance(fit)$concordance, known$concordance[["concordance"]],
    tolerance = 1e-3
  )
  times <- c(60, 120, 240)
  own <- predict(fit, type = "incidence", times = times)
  expect_equal(
    dimnames(own)[-1], list(c("60", "120", "240"), c("pcm", "death"))
  )
  curves <- summary(survival::survfit(known, rows[1:2, ]), times)$pstate
  expect_lt(max(abs(own[1:2, , ] - aperm(curves[, , -1], c(2, 1, 3)))), 2e-3)
  overall <- survival::survfit(survival::Surv(ptime, cause) ~ 1, rows)
  expect_lt(
    max(abs(colMeans(own) - summary(overall, times)$pstate[, -1])), 0.02
  )
})

test_that("an impossible response is refused, and its row is named", {
  skip_if_not_installed("survival")
  d[7, c("size", "hits", "early")] <- list(-1, 9, 1e4)
  expect_input_error(ngk(size ~ a, d, family = "gamma"), "row 7 is negative")
  f <- cbind(hits, trials - hits) ~ a
  expect_input_error(ngk(f, d, family = binomial), "than trials in row 7")
  expect_input_error(ngk(f, d), "2 columns.*binomial")
  f <- survival::Surv(early, time, status) ~ a
  expect_input_error(suppressWarnings(ngk(f, d)), "entry in row 7")
  expect_input_error(ngk(y ~ a + strata(site), d), "strata applies only")
  expect_input_error(ngk(site ~ a, d, family = "ordinal"), "no order")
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
