test_that("scores on new rows are those of R's own functions", {
  set.seed(1)
  d <- data.frame(a = rnorm(400), b = rnorm(400), c = rnorm(400))
  d$y <- factor(rbinom(400, 1, plogis(2 * d$a + sin(2 * d$b))))
  fit <- ngk(y ~ ., d[1:200, ], seed = 1)
  new <- d[201:400, ]
  found <- ngk_validate(fit, new)
  link <- predict(fit, new, type = "link")
  line <- glm(new$y ~ link, family = binomial)
  ranks <- wilcox.test(link[new$y == "1"], link[new$y == "0"])$statistic
  scores <- found$scores
  expect_equal(scores["auc", 1], unname(ranks) / prod(table(new$y)))
  expect_equal(
    scores["calibration_slope", 1], coef(line)[[2]],
    tolerance = 1e-5
  )
  expect_identical(rownames(found$predictions), rownames(new))
  expect_output(print(found), "auc")
  expect_warning(ngk_validate(fit, d), "200 of the 400 rows equal rows that")
  expect_s3_class(ggplot2::autoplot(found), "ggplot")
})

test_that("a cross-validation of survival uses the fit's own rows", {
  fit <- ngk(
    survival::Surv(time, status) ~ age + sex + ph.ecog, survival::lung,
    seed = 1
  )
  found <- ngk_validate(fit, cv = 3, times = 300, seed = 1)
  held <- survival::lung[rownames(found$predictions), ]
  expected <- survival::concordance(
    survival::Surv(held$time, held$status) ~ found$predictions$link,
    reverse = TRUE
  )
  expect_equal(found$scores["concordance", 1], expected$concordance)
  expect_named(found$selection, c("age", "sex", "ph.ecog"))
  expect_error(ngk_validate(fit), "cv")
})

test_that("folds are the same on the fit's own rows and on newdata", {
  f <- uptake ~ log(conc) + Type + (1 | Plant)
  expect_warning(fit <- ngk(f, CO2, seed = 1), "slope")
  own <- ngk_validate(fit, cv = 3, seed = 1)
  expect_equal(ngk_validate(fit, CO2, cv = 3, seed = 1)$scores, own$scores)
  expect_true(all(tapply(own$predictions$fold, CO2$Plant, sd) == 0))
  expect_error(ngk_validate(fit, cv = 13), "12 subjects")
})

test_that("a constraint holds beyond the data", {
  fit <- ngk(Ozone ~ ., airquality, monotone = c(Wind = -1), seed = 1)
  grid <- airquality[rep(1, 200), ]
  grid$Wind <- seq(0, 25, length.out = 200)
  steps <- diff(predict(fit, grid))
  expect_lte(max(steps), 1e-10)
  expect_lt(sum(steps), -20)
  expect_error(ngk(Ozone ~ ., airquality, monotone = -1), "name")
})

test_that("unusable columns are dropped with their reasons", {
  raw <- mtcars[c("mpg", "wt", "hp")]
  raw$id <- rownames(mtcars)
  raw$empty <- NA
  expect_error(ngk(mpg ~ ., raw), "'id'.*unusable")
  raw$notes <- as.list(1:32)
  fit <- ngk(mpg ~ ., raw, unusable = "drop", seed = 1)
  expect_named(fit$dropped, c("id", "empty", "notes"))
  expect_equal(predict(fit, raw), predict(fit, mtcars))
  expect_gt(ngk_validate(fit, cv = 2, seed = 1)$scores["r2", 1], 0.4)
})

test_that("an explanation by every column sums to the prediction", {
  fit <- ngk(mpg ~ ., mtcars, seed = 1)
  parts <- ngk_explain(fit, mtcars, pooled = FALSE)
  expect_false("background" %in% names(parts))
  expect_equal(rowSums(parts), predict(fit, mtcars))
})
