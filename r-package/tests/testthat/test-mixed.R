lmer_spreads <- function(formula, data) {
  found <- as.data.frame(lme4::VarCorr(lme4::lmer(formula, data)))
  sort(found$sdcor[is.na(found$var2) & found$grp != "Residual"])
}

expect_within <- function(actual, expected, share) {
  expect_length(actual, length(expected))
  expect_lt(max(abs(actual / expected - 1)), share)
}

pupils <- function() {
  withr::local_seed(1)
  d <- data.frame(
    school = rep(1:8, each = 15) * 1e5, class = rep(1:3, each = 5, times = 8),
    day = rep(1:5, 24), a = rnorm(120)
  )
  own <- 2 * rep(rnorm(8), each = 15) + rep(rnorm(24), each = 5)
  cbind(d, y = 2 * d$a + own + rnorm(120, sd = 0.5))
}

test_that("slopes, nested and crossed groupings have lmer()'s spreads", {
  skip_if_not_installed("lme4")
  plates <- transform(lme4::Penicillin, idle = sin(seq_along(plate)))
  cases <- list(
    list(Reaction ~ Days + (Days | Subject), lme4::sleepstudy),
    list(yield ~ nitro + (1 | Block / Variety), as.data.frame(nlme::Oats)),
    list(diameter ~ idle + (1 | plate) + (1 | sample), plates)
  )
  for (case in cases) {
    fit <- ngk(case[[1]], case[[2]], kernel = "linear", seed = 1)
    expected <- lmer_spreads(case[[1]], case[[2]])
    expect_within(sort(fit$random_effects$sd), expected, 0.1)
    expect_equal(predict(fit, case[[2]]), fitted(fit), tolerance = 1e-6)
    expect_equal(formula(fit), case[[1]], ignore_attr = TRUE)
  }
  expect_equal(fit$random_effects$group, c("plate", "sample"))
})

test_that("two classes with subjects have glmer()'s coefficients", {
  skip_if_not_installed("lme4")
  d <- MASS::bacteria
  f <- y ~ ap + week + (1 | ID)
  fit <- suppressWarnings( # The children's slopes may differ too.
    ngk(f, d, family = binomial, covariates = 1:2, seed = 1)
  )
  reference <- coef(summary(lme4::glmer(f, d, binomial)))[-1, ]
  expect_within(fit$covariates$estimate, reference[, 1], 0.1)
  expect_within(fit$covariates$std.error, reference[, 2], 0.15)
})

test_that("serial noise has gls()'s correlation, at any spacing", {
  withr::local_seed(1)
  noise <- replicate(4, stats::arima.sim(list(ar = 0.8), 150))
  d <- data.frame(id = rep(1:4, each = 150), day = 1:150, a = rnorm(600))
  d$y <- d$a + as.vector(noise)
  d <- d[sample(600, 400), ]
  correlation <- function(data, form) {
    fit <- nlme::gls(y ~ a, data, correlation = nlme::corCAR1(form = form))
    coef(fit$modelStruct$corStruct, unconstrained = FALSE)
  }
  fit <- ngk(y ~ a + (1 | id), d, serial = day, kernel = "linear", seed = 1)
  expect_within(fit$serial_correlation, correlation(d, ~ day | id), 0.1)
  one <- d[d$id == 1, ]
  one$noon <- as.POSIXct("2020-01-01 12:00", tz = "UTC") + 86400 * one$day
  fit <- ngk(y ~ ., one[3:5], serial = noon, kernel = "linear", seed = 1)
  expect_within(fit$serial_correlation, correlation(one, ~day), 0.1)
  expect_named(fit$inclusion, "a")
  expect_length(predict(fit, one["a"]), nrow(one))
})

test_that("a/b, a:b and a frame of groupings are one model", {
  d <- pupils()
  nested <- ngk(y ~ a + (1 | school / class), d, seed = 1)
  expect_equal(nested$random_effects$group, c("school", "school:class"))
  groupings <- data.frame(school = d$school, room = paste(d$school, d$class))
  others <- list(
    ngk(y ~ a + (1 | school) + (1 | school:class), d, seed = 1),
    ngk(y ~ a, d, subject = groupings, seed = 1),
    ngk(d["a"], d$y, subject = groupings, seed = 1)
  )
  for (fit in others) {
    expect_equal(fitted(fit), fitted(nested), tolerance = 1e-3)
    own <- predict(fit, interval = "confidence")[, "fit"]
    expect_equal(own, fitted(fit), tolerance = 1e-6)
  }
  expect_equal(predict(fit, d, subject = rev(groupings)), own)
})

test_that("a grouping that new rows lack gets no effect", {
  d <- pupils()
  fit <- ngk(y ~ a + (1 | school / class), d, seed = 1)
  population <- predict(fit, d["a"])
  schools <- predict(fit, d[c("a", "school")])
  expect_equal(predict(fit, d, subject = NA), population)
  expect_equal(predict(fit, d, subject = data.frame(school)), schools)
  expect_equal(predict(fit, transform(d, class = NA)), schools)
  expect_equal(
    schools - population, rep(fit$subject_effects, each = 15),
    ignore_attr = TRUE
  )
  loaded <- ngk_load(ngk_save(fit, tempfile()))
  expect_equal(loaded$random_effects, fit$random_effects)
})

test_that("a known subject's interval is about as wide as its error", {
  d <- pupils()
  fit <- ngk(y ~ a + (1 | school:class), d, seed = 1)
  errors <- predict(fit, d, se.fit = TRUE)$se.fit
  expect_within(median(errors), 0.5 / sqrt(5), 0.25)
})

test_that("resampling takes slopes, several groupings and times", {
  d <- pupils()
  results <- list(
    ngk_resample(
      y ~ a + day + (day | school:class) + (1 | school), d,
      replicates = 2, kernel = "linear", seed = 1
    ),
    ngk_resample(
      y ~ a + day, d,
      serial = seq_along(y), replicates = 2, kernel = "linear", seed = 1
    )
  )
  for (result in results) {
    expect_equal(result$completed, 2)
    expect_equal(result$frequencies[["a"]], 1)
  }
})

test_that("random effects and times that cannot be fitted are named", {
  d <- transform(pupils(), one = 1, gap = replace(day, 7, NA), word = "x")
  refused <- function(call, text) {
    expect_error(call, text, class = "ngk_input_error")
  }
  refused(ngk(y ~ a + day, d, random_slopes = "day"), "random_slopes.*subject")
  refused(ngk(y ~ a, d, serial = gap), "serial is missing in row 7.*drop")
  refused(ngk(y ~ a, d, serial = word), "serial must be numbers")
  refused(ngk(y ~ a + (1 | school) + (1 | one), d), "'one'.*same in every row")
  refused(ngk(y ~ a + (day | school), d), "slope in 'day'.*Add it")
  refused(ngk(y ~ day + (day || school), d), "correlated.*\\(1 \\| id\\)")
  refused(ngk(y ~ day + (0 + day | school), d), "an intercept")
  refused(ngk(y ~ day + (day | school / class), d), "several groupings")
  refused(ngk(y ~ day + (1 | school) + (day | school), d), "'school' twice")
  refused(ngk(y ~ a + (1 | school + class), d), "\\(1 \\| a\\) \\+")
  refused(ngk(y ~ a + (1 | school), d, subject = class), "both")
  refused(ngk(y ~ a, d, serial = day, method = "paper"), "serial")
})
