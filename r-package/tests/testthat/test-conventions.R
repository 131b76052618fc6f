# What users of survival, lme4 and mice expect of a fit.

follow_up <- function() {
  withr::local_seed(2)
  d <- data.frame(id = 1:200, a = rnorm(200), arm = rbinom(200, 1, 0.5))
  event <- rexp(200, 0.15 * exp(1.2 * d$a - 0.9 * d$arm))
  cbind(d, time = pmin(event, 10), status = as.integer(event < 10))
}

test_that("concordance keeps ties, and compares fits as survival does", {
  skip_if_not_installed("survival")
  d <- transform(follow_up(), a = round(a))
  terms <- list("arm", c("a", "arm"))
  formulas <- lapply(terms, reformulate, quote(survival::Surv(time, status)))
  ours <- Map(\(f, own) ngk(f, d, covariates = own, seed = 1), formulas, terms)
  theirs <- lapply(formulas, survival::coxph, d, model = TRUE)
  found <- survival::concordance(ours[[1]], ours[[2]])
  expected <- survival::concordance(theirs[[1]], theirs[[2]])
  for (part in c("concordance", "count", "var")) {
    expect_equal(found[[part]], expected[[part]], ignore_attr = TRUE)
  }
  expect_output(print(found), "ours")
  expect_error(survival::concordance(ours[[1]], theirs[[1]]), "only with other")
})

test_that("cluster and id give the robust errors of coxph()", {
  skip_if_not_installed("survival")
  f <- survival::Surv(time, status) ~ age + sex
  terms <- c("age", "sex")
  error <- function(fit) ngk_contrast(fit, "sex")$std.error
  d <- transform(survival::lung, patient = seq_along(age))
  theirs <- survival::coxph(f, d, cluster = inst)
  # A design's variance has the factor k / (k - 1) for its k clusters.
  expected <- sqrt(vcov(theirs)[2, 2] * 18 / 17)
  clustered <- ngk(f, d, covariates = terms, cluster = inst)
  expect_equal(nobs(clustered), theirs$nevent)
  expect_equal(error(clustered), expected, tolerance = 0.01)
  recurrent <- ngk(f, d, covariates = terms, id = inst)
  expect_equal(error(recurrent), error(clustered))
  single <- ngk(f, d, covariates = terms, id = patient)
  plain <- sqrt(vcov(survival::coxph(f, d))[2, 2])
  expect_equal(error(single), plain, tolerance = 0.01)
  expect_input_error(ngk(f, d, cluster = 1:3), "cluster must be a label")
})

test_that("nobs() less df.residual() is the model's degrees of freedom", {
  skip_if_not_installed("survival")
  cox <- ngk(survival::Surv(time, status) ~ a + arm, follow_up(), seed = 1)
  expect_equal(nobs(cox), sum(follow_up()$status))
  cells <- ngk(
    Survived ~ Class + Sex + Age, as.data.frame(Titanic),
    weights = Freq, seed = 1
  )
  expect_equal(nobs(cells), 2201)
  for (fit in list(cox, cells)) {
    expect_equal(nobs(fit) - df.residual(fit), fit$df)
  }
})

test_that("Pearson residuals are those of glm()", {
  compare <- function(formula, data, family, weights = NULL) {
    environment(formula) <- environment()
    ours <- ngk(
      formula, data,
      family = family, weights = weights, background = FALSE,
      covariates = labels(terms(formula))
    )
    theirs <- glm(formula, family, data, weights = weights)
    expect_equal(
      residuals(ours, "pearson"), residuals(theirs, "pearson"),
      tolerance = 0.01
    )
  }
  compare(cbind(ncases, ncontrols) ~ agegp + alcgp, esoph, binomial())
  compare(carb ~ wt, mtcars, poisson())
  compare(mpg ~ wt, mtcars, Gamma("log"), mtcars$qsec)
  compare(mpg ~ wt, mtcars, gaussian(), mtcars$qsec)
  median <- ngk(mpg ~ wt, mtcars, family = "quantile", seed = 1)
  expect_input_error(residuals(median, "pearson"), "no Pearson residuals")
})

test_that("plots name the response", {
  fit <- ngk(log(mpg) ~ wt, mtcars, seed = 1)
  request <- list(kind = "effects")
  figure <- call_core("plot", request, model = fit)
  expect_true("log(mpg)" %in% unlist(Filter(is.character, figure)))
})

test_that("values that imputation has copied do not become a rough curve", {
  skip_if_not_installed("mice")
  withr::local_seed(1)
  d <- data.frame(a = rnorm(150), b = rnorm(150), c = rnorm(150))
  d$y <- d$a + 0.22 * d$b + rnorm(150)
  d$b[1:60] <- NA
  sets <- mice::complete(mice::mice(d, 8, seed = 1, printFlag = FALSE), "all")
  error <- function(fit) {
    with(summary(mice::pool(lapply(sets, fit))), std.error[term == "b"])
  }
  ours <- suppressWarnings(error(function(x) ngk(y ~ ., x, seed = 1)))
  expect_lt(ours, 1.6 * error(function(x) lm(y ~ ., x)))
})

test_that("serial noise runs across the years of a random effect", {
  withr::local_seed(3)
  d <- data.frame(year = rep(1:120, each = 3), a = rnorm(360))
  drift <- arima.sim(list(ar = 0.8), 120, sd = 0.6)
  d$y <- d$a + drift[d$year] + rnorm(120, sd = 0.3)[d$year] + rnorm(360) / 2
  fit <- ngk(y ~ a + (1 | year), d, serial = year, covariates = "a", seed = 1)
  alone <- ngk(y ~ a, d, serial = year, covariates = "a", seed = 1)
  expect_gt(fit$serial_correlation, 0.4)
  expect_gte(c(logLik(fit)), c(logLik(alone)) - 0.01)
  file <- withr::local_tempfile()
  ngk_save(fit, file)
  expect_equal(ngk_contrast(ngk_load(file), "a"), ngk_contrast(fit, "a"))
})

test_that("follow-up that is cut into years is not taken for a series", {
  skip_if_not_installed("survival")
  d <- survival::survSplit(
    data = follow_up(), cut = 1:9, end = "time", event = "status"
  )
  f <- survival::Surv(tstart, time, status) ~ a + arm + (1 | id)
  expect_no_warning(ngk(f, d, covariates = "arm", seed = 1))
})

test_that("time runs within sites, beside observers or years", {
  withr::local_seed(6)
  d <- cbind(expand.grid(year = 1:30, site = 1:8), a = rnorm(240))
  drift <- c(replicate(8, arima.sim(list(ar = 0.8), 30, sd = 0.6)))
  d$y <- d$a + rnorm(8)[d$site] + drift
  d$observer <- sample(12, 240, TRUE)
  correlation <- function(f) {
    ngk(f, d, serial = year, seed = 1)$serial_correlation
  }
  alone <- correlation(y ~ a + (1 | site))
  expect_equal(alone, 0.8, tolerance = 0.15)
  for (other in list(
    y ~ a + (1 | site) + (1 | observer), y ~ a + (1 | site) + (1 | year)
  )) {
    expect_equal(correlation(other), alone, tolerance = 0.05)
  }
})

test_that("a column with random slopes is predicted though it is unselected", {
  withr::local_seed(1)
  d <- data.frame(a = rnorm(240), id = rep(1:30, each = 8), day = 0:7)
  slopes <- 0.5 * c(scale(rnorm(30)))
  d$y <- d$a + rnorm(30)[d$id] + slopes[d$id] * d$day + rnorm(240, sd = 0.5)
  fit <- ngk(y ~ day + a + (day | id), d, seed = 1)
  expect_equal(fit$selected, "a")
  expect_equal(predict(fit, d), fitted(fit))
})

test_that("random slopes do not hide their column's mean effect", {
  skip_if_not_installed("nlme")
  fit <- ngk(score ~ Machine + (Machine | Worker), nlme::Machines, seed = 1)
  expect_gt(fit$inclusion[["Machine"]], 0.9)
})

test_that("slopes for pooling say which columns they lack", {
  fit <- ngk(mpg ~ wt + gear, mtcars, background = FALSE, seed = 1)
  expect_warning(generics::tidy(fit, effects = "fixed"), "'gear'.*imputations")
})

test_that("the type of residual may be given by position", {
  fit <- ngk(mpg ~ wt, mtcars, seed = 1)
  expect_identical(residuals(fit, "response"), residuals(fit))
})

test_that("a local midnight is its date, in new rows and in a contrast", {
  withr::local_seed(1)
  d <- data.frame(day = as.Date("2022-01-01") + 1:120)
  d$y <- sin(1:120 / 6) + rnorm(120, sd = 0.05)
  local <- transform(d, day = as.POSIXct(format(day), tz = "Asia/Tokyo"))
  for (training in list(d, local)) {
    fit <- ngk(y ~ day, training, seed = 1)
    expect_equal(predict(fit, local), predict(fit, d))
    change <- function(rows) {
      ngk_contrast(fit, "day", at = rows$day[20], reference = rows$day[3])
    }
    expect_equal(change(local), change(d))
  }
})

test_that("a forced column is marked, and its unseen level is named once", {
  fit <- ngk(
    breaks ~ ., warpbreaks,
    family = quasipoisson, forced = "wool", seed = 1
  )
  expect_output(print(summary(fit)), "wool +forced")
  rows <- data.frame(wool = "C", tension = "L")
  expect_length(capture_warnings(predict(fit, rows)), 1)
  expect_input_error(ngk_contrast(fit, "Wool"), "Did you mean 'wool'")
})

test_that("a zone with a fixed offset keeps its clock, and effects show it", {
  withr::local_seed(1)
  for (zone in c("EST", "UTC+5", "America/New_York")) {
    d <- data.frame(t = as.POSIXct("2022-05-01", tz = zone) + 900 * 0:191)
    d$y <- 10 * sin(2 * pi * 0:191 / 96) + rnorm(192, sd = 0.3)
    fit <- ngk(y ~ t, d, seed = 1)
    expect_equal(
      predict(fit, data.frame(t = as.Date("2022-05-02"))),
      predict(fit, d[97, ]),
      ignore_attr = TRUE
    )
  }
  expect_identical(attr(ngk_effect(fit, "t")$t, "tzone"), zone)
})

test_that("poly() of a column with ties predicts the fitted values", {
  withr::local_seed(1)
  d <- data.frame(a = rnorm(240), day = 0:7)
  d$y <- d$a + (d$day - 3.5)^2 / 3 + rnorm(240)
  fit <- ngk(y ~ a + poly(day, 2), d, seed = 1)
  expect_equal(predict(fit, d), fitted(fit))
})

test_that("censoring as the second of two levels gets a warning", {
  skip_if_not_installed("survival")
  d <- follow_up()
  d$end <- factor(ifelse(d$status == 1, "cancer", "censored"))
  expect_warning(
    ngk(survival::Surv(time, end) ~ a, d, seed = 1),
    "'censored' was fitted as a cause"
  )
})

test_that("an effect warns of a time beyond one stratum's follow-up", {
  skip_if_not_installed("survival")
  d <- transform(follow_up(), time = ifelse(arm == 1, time / 10, time))
  fit <- ngk(survival::Surv(time, status) ~ a + strata(arm), d, seed = 1)
  expect_warning(ngk_effect(fit, "a", times = 5), "follow-up of the stratum")
})

test_that("pooling the paper's method warns of its unselected columns", {
  withr::local_seed(1)
  d <- data.frame(a = rnorm(80), b = rnorm(80))
  d$y <- 3 * d$a + rnorm(80)
  fit <- ngk(y ~ ., d, method = "paper", seed = 1)
  expect_warning(tidy(fit, effects = "fixed"), "unselected column 'b'")
})
