skip_if_not_installed("survival")
withr::local_seed(1)
d <- data.frame(a = runif(200, -2, 2), b = runif(200), c = runif(200))
eta <- 1.5 * sin(2 * d$a)
responses <- list(
  poisson = rpois(200, exp(1 + eta)),
  negative_binomial = rnbinom(200, 3, mu = exp(1 + eta)),
  quantile = eta + rnorm(200, sd = 0.5),
  multinomial = cut(3 * eta + rlogis(200), 3, c("low", "mid", "high")),
  cox = survival::Surv(rexp(200, exp(eta)), runif(200) < 0.8)
)
fit_family <- function(family, rows = d, ...) {
  rows$y <- responses[[family]]
  ngk(y ~ ., rows, family = family, seed = 1, ...)
}
fits <- sapply(names(responses), fit_family, simplify = FALSE)

for (family in names(fits)) {
  fit <- fits[[family]]

  test_that(paste(family, "selects, and predicts its fitted values"), {
    expect_equal(fit$family, family)
    expect_equal(selected(fit), "a")
    expect_equal(predict(fit, d), fitted(fit))
    expect_equal(predict(fit), fitted(fit))
    expect_equal(predict(fit, type = "link"), predict(fit, d, type = "link"))
    counted <- if (is_cox(fit)) sum(responses$cox[, "status"]) else 200
    expect_equal(c(nobs(fit), nrow(model.frame(fit))), c(counted, 200))
    expect_true(is.finite(AIC(fit)))
    added <- augment(fit, interval = "confidence")
    expect_equal(added$.resid, residuals(fit), ignore_attr = TRUE)
    expect_true(with(added, all(.lower < .fitted, .fitted < .upper)))
  })

  test_that(paste(family, "comes back from both kinds of file"), {
    file <- withr::local_tempfile()
    saveRDS(fit, file)
    for (copy in list(readRDS(file), ngk_load(ngk_save(fit, file)))) {
      make_room()
      expect_identical(predict(copy, d), predict(fit, d))
      expect_identical(tidy(copy), tidy(fit))
    }
  })

  test_that(paste(family, "has its plots in both systems"), {
    skip_if_not_installed("ggplot2")
    withr::local_pdf(NULL)
    for (kind in c("effects", "diagnostics", if (family == "cox") "survival")) {
      expect_silent(plot(fit, kind))
      expect_silent(print(ggplot2::autoplot(fit, kind)))
    }
  })

  test_that(paste(family, "is resampled and screened"), {
    y <- responses[[family]]
    r <- ngk_resample(d, y, family = family, replicates = 2, seed = 1)
    expect_equal(r$frequencies[["a"]], 1)
    expect_equal(selected(ngk_screen(d, y, family = family, keep = 1)), "a")
  })
}

test_that("counts predict their mean, with whole prediction limits", {
  fit <- fits$poisson
  expect_equal(log(predict(fit, d)), predict(fit, d, type = "link"))
  expect_equal(unname(fitted(fit) + residuals(fit)), responses$poisson)
  limits <- predict(fit, d, interval = "prediction", level = 0.9)[, -1]
  expect_equal(limits, round(limits))
  y <- responses$poisson
  expect_gt(mean(limits[, "lwr"] <= y & y <= limits[, "upr"]), 0.86)
})

test_that("a quantile has its share of the rows below it", {
  fit <- fit_family("quantile", quantile = 0.8)
  expect_equal(fit$quantile, 0.8)
  expect_equal(mean(residuals(fit) < 0), 0.8, tolerance = 0.08)
})

test_that("several classes come as columns, under the user's labels", {
  y <- responses$multinomial
  d$a[2] <- NA
  fit <- fit_family("multinomial", d, na.action = na.exclude)
  probabilities <- predict(fit, d)
  expect_equal(dimnames(probabilities), list(rownames(d), levels(y)))
  expect_equal(probabilities, fitted(fit))
  expect_equal(unname(rowSums(probabilities)), c(1, NA, rep(1, 198)))
  observed <- outer(y, levels(y), "==") + 0
  expect_equal(residuals(fit), observed - probabilities)
  classes <- predict(fit, d, type = "class")
  expect_equal(levels(classes), levels(y))
  expect_gt(mean(classes == y, na.rm = TRUE), 0.75)
  banded <- predict(fit, d[1, ], interval = "confidence")
  expect_equal(banded[1, , "fit"], probabilities[1, ])
  effect <- ngk_effect(fit, "a", points = 20)
  gap <- with(effect, effect[class == "high"] - effect[class == "low"])
  expect_gt(cor(gap, sin(2 * unique(effect$a))), 0.9)
})

test_that("a Surv names its family, and gives risks and curves", {
  y <- responses$cox
  d <- cbind(d, time = y[, "time"], status = y[, "status"])
  fit <- ngk(survival::Surv(time, status) ~ ., d, seed = 1)
  expect_equal(fitted(fit), fitted(fits$cox))
  expect_gt(cor(predict(fit, d), eta), 0.95)
  expect_equal(predict(fit, type = "response"), exp(fitted(fit)))
  curves <- predict(fit, type = "survival", times = c(0.5, 2))
  expect_equal(dimnames(curves), list(rownames(d), c("0.5", "2")))
  expect_lt(mean(abs(curves - exp(-exp(eta) %o% c(0.5, 2))^0.8)), 0.15)
  # A classical model's curves have no correction from the residuals.
  fit <- ngk(survival::Surv(time, status) ~ a, d, covariates = "a")
  effect <- ngk_effect(fit, "a", points = 3, times = c(0.5, 2))
  at <- predict(fit, effect, type = "survival", times = c(0.5, 2))
  expect_equal(effect$survival, at[cbind(1:6, 1:2)], tolerance = 1e-6)
})

test_that("a bad response or family is refused with the cause", {
  surv <- survival::Surv
  time <- 1 + d$b
  expect_input_error(ngk(d, surv(time, time + 1, type = "interval2")), "'inter")
  expect_input_error(ngk(d, surv(-time, time > 0)), "negative")
  expect_input_error(ngk(d, surv(time, time < 0)), "event")
  expect_input_error(ngk(d, time, family = "cox"), "Surv")
  expect_input_error(ngk(d, responses$cox, family = "poisson"), "cox")
  expect_input_error(ngk_lasso(d, responses$cox), "event|surviv|censor")
  expect_input_error(ngk(surv(time) ~ a + cluster(b > 0.5), d), "'cluster")
  expect_input_error(ngk(d, time, family = poisson), "whole|fraction")
  expect_input_error(ngk(d, time, family = poisson("sqrt")), "log link")
  expect_input_error(ngk(d, time, family = Gamma), "Gamma")
  expect_input_error(fit_family("quantile", quantile = 1), "quantile")
  expect_input_error(predict(fits$cox, type = "survival"), "times")
  expect_input_error(predict(fits$poisson, type = "survival"), "Surv")
  expect_input_error(residuals(fits$cox, type = "deviance"), "martingale")
})

test_that("each family has a design in R's own types", {
  draw <- function(design) ngk_data(design, n = 60, p = 6, seed = 1)
  expect_s3_class(draw("survival")$y, "Surv")
  expect_gt(nlevels(draw("classes")$y), 2)
  for (design in c("counts", "overdispersed")) {
    expect_equal(draw(design)$y %% 1, numeric(60))
  }
  expect_length(draw("spread")$y, 60)
})
