colon_trial <- function() {
  skip_if_not_installed("survival")
  patients <- survival::colon
  droplevels(patients[patients$etype == 2 & patients$rx != "Lev", ])
}

colon_fit <- function() {
  ngk(
    survival::Surv(time, status) ~ rx + sex + age + obstruct + nodes + extent,
    colon_trial(),
    forced = "rx", na.action = na.pass, seed = 1
  )
}

test_that("absolute effects agree with Kaplan and Meier, and are no wider", {
  curves <- survival::survfit(survival::Surv(time, status) ~ rx, colon_trial())
  peer <- summary(curves, times = 1826, rmean = 1826)
  expected <- list(
    response = cbind(peer$surv, peer$std.err),
    restricted_mean = peer$table[, c("rmean", "se(rmean)")]
  )
  fit <- colon_fit()
  for (scale in names(expected)) {
    found <- ngk_contrast(fit, "rx", times = 1826, scale = scale)
    error <- sqrt(sum(expected[[scale]][, 2]^2))
    expect_lt(abs(found$estimate - diff(expected[[scale]][, 1])), error)
    expect_lt(found$std.error, error)
    expect_identical(found$time, 1826)
  }
  expect_error(ngk_contrast(fit, times = 9999), "beyond the longest follow-up")
  expect_error(ngk_contrast(fit, scale = "restricted_mean"), "Give times")
  expect_error(ngk_contrast(fit, times = 9, scale = "ratio"), "Leave times out")
})

test_that("a patient's band and draws are those of survfit()", {
  patients <- colon_trial()
  formula <- survival::Surv(time, status) ~ rx + age + nodes
  fit <- ngk(formula, patients, covariates = 1:3)
  peer <- summary(
    survival::survfit(
      survival::coxph(formula, patients, model = TRUE), patients[2, ],
      conf.type = "log-log"
    ),
    times = c(365, 1826)
  )
  band <- predict(
    fit, patients[1:2, ],
    type = "survival", times = peer$time, interval = "confidence"
  )
  expect_identical(dimnames(band)[[3]], c("fit", "lwr", "upr"))
  expected <- cbind(peer$surv, peer$lower, peer$upper)
  expect_lt(max(abs(band[2, , ] - expected) / peer$std.err), 0.25)
  draws <- ngk_draws(fit, patients[1:2, ], times = peer$time, seed = 1)
  errors <- apply(draws[, c("f[2,1]", "f[2,2]")], 2, sd)
  expect_lt(max(abs(errors / peer$std.err - 1)), 0.1)
})

test_that("competing causes get a row and a band for each", {
  patients <- colon_trial()
  patients$cause <- factor(
    patients$status * (1 + patients$surg), 0:2, c("none", "early", "late")
  )
  fit <- ngk(survival::Surv(time, cause) ~ rx + age, patients, covariates = 1:2)
  table <- ngk_contrast(fit, "rx", times = c(365, 1826))
  expect_identical(table$class, rep(c("early", "late"), 2))
  rows <- ngk_row_effects(fit, "rx", times = c(365, 1826))
  means <- aggregate(estimate ~ class + time, rows, mean)
  expect_equal(means$estimate, table$estimate)
  band <- predict(
    fit, patients[1, ],
    type = "incidence", times = 1826, interval = "confidence"
  )[1, 1, , ]
  expect_true(all(apply(band[, c("lwr", "fit", "upr")], 1, diff) > 0))
})

test_that("rows' effects follow the data's rows and a formula's variable", {
  trial <- withr::with_seed(1, {
    d <- data.frame(dose = runif(300), age = rnorm(300), other = rnorm(300))
    transform(d, y = dose^2 * (2 + 2 * age) + rnorm(300, sd = 0.3))
  })
  fit <- ngk(y ~ I(dose^2) + age + other, trial, seed = 1)
  modifiers <- ngk_modifiers(fit, "dose")
  expect_identical(modifiers$column[modifiers$probability > 0.5], "age")
  new <- data.frame(dose = 0, age = c(-1, 1), row.names = c("young", "old"))
  found <- ngk_row_effects(fit, "dose", new, at = 0.95, reference = 0.05)
  expect_named(found, c("estimate", "std.error", "lower", "upper"))
  expect_identical(rownames(found), c("young", "old"))
  expect_lt(max(abs(found$estimate - c(0, 3.6))), 0.4)
  withr::local_pdf(NULL)
  for (kind in c("row_effects", "modifiers")) {
    expect_s3_class(ggplot2::autoplot(fit, kind, "dose"), "ggplot")
  }
})

test_that("quantiles and several subgroups are as in Python", {
  fit <- ngk(mpg ~ wt + hp + am + vs, mtcars, seed = 1)
  size <- list(size = c("wt", "hp"))
  found <- ngk_contrast(fit, size, at = 0.9, reference = 0.5, quantiles = TRUE)
  by_value <- ngk_contrast(
    fit,
    at = lapply(mtcars[size$size], quantile, 0.9),
    reference = lapply(mtcars[size$size], median)
  )
  expect_equal(found$estimate, by_value$estimate)
  expect_identical(c(found$at, found$reference), c(0.9, 0.5))
  expect_error(ngk_contrast(fit, size, at = 75, quantiles = TRUE), "0 to 1")
  both <- ngk_contrast(fit, "wt", by = c("am", "vs"))
  expect_identical(both$by[c(1, 4)], c("am 0", "vs 0"))
  expect_equal(both$estimate[4:6], ngk_contrast(fit, "wt", by = "vs")$estimate)
})
