# With every column a covariate, the effects of each family and kind of row are
# those of its classical fit, standardised over the people by the delta method.
# The core's IdentitiesTest holds the other identities for the same matrix.
trial <- withr::with_seed(5, {
  n <- 360
  rows <- data.frame(
    arm = rbinom(n, 1, 0.5), a = rnorm(n), years = runif(n, 1, 3),
    people = sample(1:3, n, TRUE), trials = sample(1:9, n, TRUE),
    clinic = rep(1:30, 12), site = rep(c("u", "v", "w"), 120)
  )
  eta <- 0.6 * rows$a + 0.7 * rows$arm - 0.5 + 0.6 * rnorm(30)[rows$clinic]
  transform(
    rows,
    y = eta + rnorm(n), high = rbinom(n, 1, plogis(eta)),
    hits = rbinom(n, trials, plogis(0.6 * a + 0.7 * arm)),
    count = rpois(n, years * exp(0.6 * a + 0.7 * arm - 0.5)),
    visits = rpois(n, exp(eta)), cost = rgamma(n, 3, exp(-eta)),
    grade = cut(eta + rlogis(n), c(-Inf, -1, 1, Inf), ordered_result = TRUE),
    time = rexp(n, exp(eta)), status = rbinom(n, 1, 0.8), entry = runif(n) / 50
  )
})
trial$time <- trial$time + trial$entry

# The mean difference of some outputs of the parameters, and its standard error.
standardised <- function(outputs, parameters, covariance, people) {
  difference <- function(at) {
    gap <- as.matrix(outputs(at, 1) - outputs(at, 0))
    colSums(gap * people) / sum(people)
  }
  slopes <- sapply(seq_along(parameters), function(k) {
    step <- replace(0 * parameters, k, 1e-6)
    (difference(parameters + step) - difference(parameters - step)) / 2e-6
  })
  slopes <- matrix(slopes, ncol = length(parameters))
  list(
    estimate = unname(difference(parameters)),
    error = sqrt(diag(slopes %*% covariance %*% t(slopes)))
  )
}

expect_classical <- function(fit, scale, expected, within = 0.03) {
  found <- ngk_contrast(fit, "arm", scale = scale)
  gaps <- abs(found$estimate - expected$estimate) / expected$error
  testthat::expect_lt(max(gaps), 2 * within)
  testthat::expect_lt(max(abs(found$std.error / expected$error - 1)), within)
}

coefficient <- function(estimates, covariance) {
  list(estimate = estimates[["arm"]], error = sqrt(covariance["arm", "arm"]))
}

generalised <- list(
  list(y ~ arm + a, gaussian()),
  list(high ~ arm + a, binomial()),
  list(cbind(hits, trials - hits) ~ arm + a, binomial()),
  list(count ~ arm + a + offset(log(years)), poisson()),
  list(cost ~ arm + a, Gamma("log")),
  list(y ~ arm + log(years) + I(arm * a), gaussian()),
  list(high ~ arm + a + I(arm * a), binomial())
)

for (case in generalised) {
  for (weighted in c(FALSE, TRUE)) {
    formula <- case[[1]]
    family <- case[[2]]
    test_that(paste(deparse1(formula), if (weighted) "with frequencies"), {
      d <- if (weighted) trial else transform(trial, people = 1)
      each <- d[rep(seq_len(nrow(d)), d$people), ]
      known <- glm(formula, family, each)
      terms <- names(coef(known))[-1]
      fit <- ngk(
        formula, d,
        family = family, covariates = terms, weights = people,
        weight_type = "frequency"
      )
      for (scale in c("link", "response")) {
        outputs <- function(at, value) {
          known$coefficients <- at
          predict(known, transform(each, arm = value), type = scale)
        }
        expected <- standardised(
          outputs, coef(known), vcov(known), known$prior.weights
        )
        expect_classical(fit, scale, expected)
      }
    })
  }
}

test_that("ordered classes have the differences in probability of polr", {
  known <- MASS::polr(grade ~ arm + a, trial, Hess = TRUE)
  fit <- ngk(grade ~ arm + a, trial, family = "ordinal", covariates = 1:2)
  expect_classical(fit, "link", coefficient(coef(known), vcov(known)))
  outputs <- function(at, value) {
    below <- plogis(outer(-at[[1]] * value - at[[2]] * trial$a, at[3:4], `+`))
    cbind(below, 1) - cbind(0, below)
  }
  parameters <- c(coef(known), known$zeta)
  expected <- standardised(outputs, parameters, vcov(known), rep(1, 360))
  expect_classical(fit, "response", expected)
  curve <- ngk_effect(fit, "a", points = 5)
  expect_named(curve, c("a", "effect", "std.error", "lower", "upper"))
  expect_equal(range(curve$a), range(trial$a))
})

test_that("several classes have the differences in probability of multinom", {
  d <- transform(trial, grade = factor(grade, ordered = FALSE))
  known <- nnet::multinom(grade ~ arm + a, d, trace = FALSE, Hess = TRUE)
  outputs <- function(at, value) {
    odds <- exp(cbind(0, cbind(1, value, d$a) %*% matrix(at, 3)))
    odds / rowSums(odds)
  }
  expected <- standardised(outputs, c(t(coef(known))), vcov(known), rep(1, 360))
  fit <- ngk(grade ~ arm + a, d, family = "multinomial", covariates = 1:2)
  expect_classical(fit, "response", expected)
})

test_that("hazard ratios and survival curves are those of coxph", {
  Surv <- survival::Surv # nolint: object_name_linter.
  strata <- survival::strata
  pieces <- survival::survSplit(Surv(time, status) ~ ., trial, cut = 1:3 / 2)
  cases <- list(
    list(Surv(time, status) ~ arm + a, trial),
    list(Surv(time, status) ~ arm + a + strata(site), trial),
    list(Surv(entry, time, status) ~ arm + a, trial),
    list(Surv(tstart, time, status) ~ arm + a, pieces)
  )
  for (case in cases) {
    known <- survival::coxph(case[[1]], case[[2]], model = TRUE)
    fit <- ngk(case[[1]], case[[2]], covariates = 1:2)
    expect_classical(fit, "link", coefficient(coef(known), vcov(known)))
    curves <- survival::survfit(known, transform(trial, arm = 1))
    expect_equal(
      ngk_effect(fit, "arm", times = 1)$survival[[2]],
      mean(summary(curves, times = 1)$surv),
      tolerance = 0.005
    )
  }
})

test_that("effects with random intercepts are those of lmer and glmer", {
  cases <- list(
    list(y ~ arm + a + (1 | clinic), gaussian()),
    list(high ~ arm + a + (1 | clinic), binomial()),
    list(visits ~ arm + a + (1 | clinic), poisson())
  )
  for (case in cases) {
    known <- if (case[[2]]$family == "gaussian") {
      lme4::lmer(case[[1]], trial)
    } else {
      lme4::glmer(case[[1]], trial, case[[2]])
    }
    fit <- ngk(case[[1]], trial, family = case[[2]], covariates = 1:2)
    expected <- coefficient(lme4::fixef(known), as.matrix(vcov(known)))
    expect_classical(fit, "link", expected, 0.06)
    means <- sapply(0:1, function(value) {
      mean(predict(known, transform(trial, arm = value), type = "response"))
    })
    found <- ngk_contrast(fit, "arm", scale = "response")
    expect_lt(abs(found$estimate - diff(means)), 0.15 * found$std.error)
  }
})

test_that("population = TRUE adds the variance of the people's own effects", {
  fit <- ngk(y ~ arm + I(arm * a), trial, covariates = 1:2)
  own <- fit$covariates$estimate[[2]] * trial$a
  expect_equal(
    ngk_contrast(fit, "arm", population = TRUE)$std.error^2,
    ngk_contrast(fit, "arm")$std.error^2 + mean((own - mean(own))^2) / 360
  )
})
