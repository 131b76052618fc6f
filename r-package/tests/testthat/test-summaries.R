trial <- withr::with_seed(3, {
  n <- 240
  d <- data.frame(
    age = rnorm(n, 50, 10), dose = runif(n), noise = rnorm(n),
    arm = factor(sample(c("a", "b", "c"), n, TRUE))
  )
  f <- 0.08 * (d$age - 50) + 2 * d$dose + (d$arm == "b")
  transform(
    d,
    y = f + rnorm(n), sick = rbinom(n, 1, plogis(f - 1.3)),
    time = rexp(n, exp(f / 2)), status = rbinom(n, 1, 0.8)
  )
})
columns <- c("age", "dose", "arm")
fit <- ngk(y ~ age + dose + arm + noise, trial, forced = "arm", seed = 1)

expect_coefficients <- function(table, peer, tolerance, variance = vcov(peer)) {
  steps <- c(IQR(trial$age), IQR(trial$dose), 1, 1)
  kept <- names(coef(peer)) != "(Intercept)"
  errors <- unname(sqrt(diag(variance))[kept]) * steps
  gaps <- abs(table$estimate - coef(peer)[kept] * steps) / errors
  testthat::expect_lt(max(gaps), 10 * tolerance)
  testthat::expect_equal(table$std.error, errors, tolerance = tolerance)
}

test_that("with a linear kernel, contrasts are those of lm, glm and coxph", {
  skip_if_not_installed("survival")
  timed <- survival::Surv(time, status) ~ age + dose + arm
  logistic <- function(...) glm(..., family = binomial)
  cases <- list(
    list(y ~ age + dose + arm, NULL, lm),
    list(sick ~ age + dose + arm, "binomial", logistic),
    list(timed, NULL, survival::coxph)
  )
  for (case in cases) {
    peer <- case[[3]](case[[1]], data = trial)
    own <- function(...) {
      ngk(case[[1]], trial, family = case[[2]], kernel = "linear", ...)
    }
    expect_coefficients(ngk_contrast(own(covariates = columns)), peer, 2e-3)
    # With variables, a fit to classes is at its posterior mean, not its mode.
    # The errors of a numeric response are then robust to unequal noise.
    variance <- if (is.null(peer$family) && inherits(peer, "lm")) {
      crossprod(lm.influence(peer)$coefficients * sqrt(1 - hatvalues(peer)))
    } else {
      vcov(peer)
    }
    forced <- ngk_contrast(own(forced = columns))
    expect_coefficients(forced, peer, 0.02, variance)
  }
})

test_that("ratios and risk differences are those of glm", {
  own <- ngk(
    sick ~ age + dose + arm, trial,
    family = "binomial", kernel = "linear", covariates = columns
  )
  peer <- glm(sick ~ age + dose + arm, binomial, trial)
  ratios <- ngk_contrast(own, "arm", scale = "ratio", level = 0.9)
  limits <- exp(confint.default(peer, c("armb", "armc"), 0.9))
  expect_equal(ratios$lower, unname(limits[, 1]), tolerance = 2e-3)
  risk <- function(level) {
    mean(predict(peer, transform(trial, arm = level), type = "response"))
  }
  difference <- ngk_contrast(own, "arm", at = "b", scale = "response")
  expect_equal(difference$estimate, risk("b") - risk("a"), tolerance = 2e-3)
})

test_that("survival bands by arm are those of survfit", {
  skip_if_not_installed("survival")
  formula <- survival::Surv(time, status) ~ arm
  own <- ngk(formula, trial, covariates = "arm")
  curves <- ngk_effect(own, "arm", times = c(0.1, 0.4, 0.9))
  peer <- survival::survfit(
    survival::coxph(formula, trial, model = TRUE),
    data.frame(arm = levels(trial$arm)),
    conf.type = "log-log"
  )
  peer <- summary(peer, times = c(0.1, 0.4, 0.9))
  expect_equal(curves$survival, c(peer$surv), tolerance = 1e-3)
  widths <- (curves$upper - curves$lower) / c(peer$upper - peer$lower)
  expect_lt(max(abs(widths - 1)), 0.15)
})

test_that("contrasts take values, sets of columns and subgroups", {
  values <- quantile(trial$dose, 2:3 / 4)
  doses <- ngk_contrast(fit, "dose", at = values, reference = 0.1)
  expect_equal(doses$at, unname(values))
  # A classical model's contrasts have no correction from the residuals.
  plain <- ngk(y ~ age + arm, trial, covariates = c("age", "arm"))
  both <- ngk_contrast(
    plain,
    at = list(age = 60, arm = "b"), reference = list(age = 40, arm = "c")
  )
  moved <- predict(plain, transform(trial, age = 60, arm = "b")) -
    predict(plain, transform(trial, age = 40, arm = "c"))
  expect_equal(both$estimate, mean(moved), tolerance = 1e-6)
  expect_equal(both$at, "60, b")
  sets <- ngk_contrast(fit, list(mix = 1:2, "noise"))
  expect_equal(sets$variable, c("mix", "noise"))
  parts <- ngk_contrast(fit, "dose", by = "arm")
  expect_equal(parts$by, c("a", "b", "c", "(b) - (a)", "(c) - (a)"))
  expect_warning(ngk_contrast(fit, "age", at = 200), "outside the data")
  expect_error(ngk_contrast(fit, "arm", at = "d"), "'a', 'b', 'c'")
  expect_error(ngk_contrast(fit, "weight"), "'age', 'dose'")
})

test_that("a date's contrast takes dates", {
  dated <- data.frame(day = as.Date("2020-01-01") + trial$age, y = trial$y)
  own <- ngk(y ~ day, dated, kernel = "linear", covariates = "day")
  table <- ngk_contrast(
    own, "day",
    at = as.Date("2020-02-25"), reference = as.Date("2020-02-15")
  )
  expect_equal(table$estimate, 10 * coef(lm(y ~ day, dated))[[2]])
  expect_equal(table$at, "2020-02-25")
})

test_that("explanations add up to predictions, row by row", {
  rows <- trial[1:4, ]
  rows$age[2] <- NA
  parts <- ngk_explain(fit, rows)
  expect_named(parts, c(columns, "background", "base"))
  expect_equal(rowSums(parts), predict(fit, rows))
  terms <- predict(fit, rows, type = "terms")
  expect_equal(rowSums(terms) + attr(terms, "constant"), predict(fit, rows))
  expect_equal(rowSums(ngk_explain(fit)), fitted(fit), tolerance = 1e-6)
  flowers <- ngk(
    Species ~ ., iris,
    family = "multinomial", kernel = "linear", seed = 1
  )
  parts <- ngk_explain(flowers, iris[c(1, 51), ])
  link <- predict(flowers, iris[c(1, 51), ], type = "link")
  expect_equal(unname(rowSums(parts[-(1:2)])), c(t(link)))
  draws <- ngk_draws(flowers, iris[c(1, 51), ], 5, scale = "response")
  expect_equal(rowSums(draws[, c("f[2,1]", "f[2,2]", "f[2,3]")]), rep(1, 5))
})

test_that("draws have the errors of predictions, and posterior reads them", {
  skip_if_not_installed("posterior")
  draws <- ngk_draws(fit, trial[1:3, ], 4000, seed = 1)
  found <- posterior::summarise_draws(posterior::as_draws(draws), mean, sd)
  expected <- predict(fit, trial[1:3, ], se.fit = TRUE)
  expect_equal(found$variable, c("f[1]", "f[2]", "f[3]"))
  expect_equal(as.double(found$mean), unname(expected$fit), tolerance = 0.02)
  expect_equal(as.double(found$sd), unname(expected$se.fit), tolerance = 0.05)
})

test_that("tidy gives effects, and mice pools them as it pools lm", {
  table <- tidy(fit, conf.int = TRUE, conf.level = 0.9)
  expect_equal(table$term, c("age", "dose", "arm[b]", "arm[c]"))
  expect_equal(table$conf.low, ngk_contrast(fit, level = 0.9)$lower)
  expect_equal(tidy(fit, exponentiate = TRUE)$estimate, exp(table$estimate))
  skip_if_not_installed("mice")
  holes <- trial[c("y", "age", "dose", "arm", "noise")]
  holes$dose[1:40] <- NA
  imputed <- mice::mice(holes, 3, seed = 1, printFlag = FALSE)
  sets <- mice::complete(imputed, "all")
  own <- lapply(sets, function(d) ngk(y ~ ., d, kernel = "linear", seed = 1))
  pooled <- summary(mice::pool(own))
  peer <- summary(mice::pool(lapply(sets, function(d) lm(y ~ ., d))))[-1, ]
  expect_equal(pooled$std.error, peer$std.error, tolerance = 0.1)
  expect_lt(max(abs(pooled$estimate - peer$estimate) / peer$std.error), 0.6)
})

test_that("shares, pairs and the new plots reach R", {
  shares <- ngk_sensitivity(fit)
  expect_equal(sum(shares$first_order), 1, tolerance = 0.05)
  expect_true(all(shares$total_lower <= shares$total))
  expect_lt(max(ngk_interactions(fit)$probability), 0.5)
  withr::local_pdf(NULL)
  expect_silent(plot(fit, "contrasts", "dose", by = "arm"))
  expect_silent(plot(fit, "sensitivity"))
  expect_silent(plot(fit, "explanation", newdata = trial[1, ]))
  expect_error(plot(fit, "explanation"), "needs the row")
  expect_error(plot(fit, "effects", by = "arm"), "only to the kind 'contrasts'")
})
