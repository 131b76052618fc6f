test_that("whole weights on classes are frequencies, as in glm()", {
  people <- as.data.frame(Titanic)
  f <- Survived ~ Class + Sex + Age
  for (times in c(1, 5, 1000)) {
    people$w <- times * people$Freq
    fit <- expect_silent(ngk(f, people, weights = w, family = binomial))
    expect_equal(selected(fit), c("Class", "Sex", "Age"))
    expect_output(print(summary(fit)), "read as frequencies")
  }
  fit <- ngk(f, people, weights = Freq, family = binomial, covariates = 1:3)
  reference <- glm(f, binomial, people, weights = Freq)
  expect_equal(
    as.matrix(fit$covariates[-1]), coef(summary(reference))[-1, 1:2],
    tolerance = 0.01, ignore_attr = TRUE
  )
})

test_that("whole weights on survival are frequencies, as in coxph()", {
  d <- transform(survival::lung, people = 1 + age %% 3)
  f <- survival::Surv(time, status) ~ sex
  expect_warning(
    fit <- ngk(f, d, weights = people, covariates = "sex"), "weight_type"
  )
  reference <- coef(summary(survival::coxph(f, d, weights = people)))
  expect_equal(
    unlist(fit$covariates[-1]), reference[1, c("coef", "se(coef)")],
    tolerance = 0.01, ignore_attr = TRUE
  )
})

test_that("a prediction interval takes a new row's weight, as in lm()", {
  withr::local_seed(1)
  d <- data.frame(a = rnorm(400), b = rnorm(400), w = runif(400, 1, 30))
  d$y <- d$a + rnorm(400) / sqrt(d$w)
  new <- data.frame(a = 0, b = 0, k = c(1, 25))
  widths <- function(fit, ...) {
    limits <- predict(fit, new, interval = "prediction", ...)
    limits[, "upr"] - limits[, "lwr"]
  }
  fit <- ngk(y ~ a + b, d, weights = w)
  expected <- widths(lm(y ~ a, d, weights = w), weights = new$k)
  expect_equal(widths(fit, weights = new$k), expected, tolerance = 0.15)
  expect_equal(
    predict(fit, new, "prediction", weights = k)[2, ],
    predict(fit, new, "prediction", weights = 25)[2, ]
  )
  expect_error(widths(fit, weights = c(1, NA)), "weights.*missing in row 2")
})

test_that("a fractional frequency is refused", {
  d <- transform(mtcars, w = c(1, 2.5))
  expect_error(
    ngk(mpg ~ wt, d, weights = w, weight_type = "frequency"),
    "weight_type.*2.5 in row 'Mazda RX4 Wag'.*sampling"
  )
})
