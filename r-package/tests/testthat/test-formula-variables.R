patients <- function(n = 200) {
  withr::local_seed(11)
  d <- data.frame(
    age = runif(n, 20, 80), dose = runif(n, 1, 9), b = rnorm(n),
    ward = sample(c(2, 4, 8), n, TRUE), sex = sample(c("f", "m"), n, TRUE)
  )
  d$y <- d$b - ((d$age - 55) / 15)^2 + (d$age > 65) + log(d$dose) + rnorm(n)
  d$count <- rpois(n, d$dose * exp(0.4 * d$b))
  d
}

# A fit in which every term is a covariate, and so is a linear model.
classical <- function(formula, d, ...) {
  linear <- ngk(formula, d, kernel = "linear", seed = 1, ...)
  columns <- linear$fields$columns.names
  ngk(formula, d, covariates = columns, seed = 1, ...)
}

moved <- function(model, d, name, at, reference, ...) {
  mean_at <- function(value) {
    d[[name]] <- value
    mean(predict(model, d, ...))
  }
  mean_at(at) - mean_at(reference)
}

test_that("a variable moves in every term, as it does in predict.lm", {
  d <- patients()
  formulas <- list(
    y ~ age + I(age^2) + b, y ~ age + I(age > 65), y ~ poly(age, 3) + b,
    y ~ splines::ns(age, 3) + b, y ~ log(age) + I(age * dose) + dose,
    y ~ I(age * (sex == "m")) + sex, y ~ cut(age, c(0, 40, 60, 100))
  )
  for (formula in formulas) {
    found <- ngk_contrast(classical(formula, d), "age", at = 70, reference = 35)
    expected <- moved(lm(formula, d), d, "age", 70, 35)
    expect_equal(found$estimate, expected, tolerance = 1e-6)
  }
})

test_that("the error of a moved variable is that of lm", {
  d <- patients()
  formula <- y ~ age + I(age^2) + b
  found <- ngk_contrast(classical(formula, d), "age", at = 70, reference = 35)
  move <- c(0, 35, 70^2 - 35^2, 0)
  expected <- sqrt(c(move %*% vcov(lm(formula, d)) %*% move))
  expect_equal(found$std.error, expected, tolerance = 1e-6)
})

test_that("a summary of the data in a term keeps its value", {
  d <- patients()
  fit <- classical(y ~ age + I((age - mean(age))^2), d)
  expect_equal(
    ngk_contrast(fit, "age", at = 70, reference = 35)$estimate,
    moved(lm(y ~ age + I(age^2), d), d, "age", 70, 35),
    tolerance = 1e-6
  )
})

test_that("an offset moves with its variable, on both scales", {
  d <- patients()
  formula <- count ~ b + dose + offset(log(dose))
  fit <- classical(formula, d, family = poisson)
  for (scale in c("link", "response")) {
    expect_equal(
      ngk_contrast(fit, "dose", at = 8, reference = 2, scale = scale)$estimate,
      moved(glm(formula, poisson, d), d, "dose", 8, 2, type = scale),
      tolerance = 1e-3
    )
  }
})

test_that("tables, curves and plots speak of the variable", {
  d <- patients()
  fit <- ngk(y ~ splines::ns(age, 3) + log(dose) + b, d, seed = 1)
  table <- ngk_contrast(fit)
  expect_setequal(table$variable, c("age", "dose", "b"))
  expect_equal(
    table$at[table$variable == "age"], unname(quantile(d$age, 0.75))
  )
  curve <- ngk_effect(fit, "age", points = 13)
  expect_equal(range(curve$age), range(d$age))
  expect_lt(abs(curve$age[[which.max(curve$effect)]] - 55), 11)
  ends <- ngk_contrast(fit, "age", at = max(d$age), reference = min(d$age))
  expect_equal(curve$effect[[13]] - curve$effect[[1]], ends$estimate)
  expect_equal(nrow(ngk_effect(fit, c("age", "dose"), points = 3)), 9)
  panels <- ngk:::model_figure(fit, "effects")$panels
  labels <- vapply(panels, function(panel) panel$x$label, "")
  expect_setequal(labels, c("age", "dose", "b"))
  expect_true("age" %in% tidy(fit, effects = "fixed")$term)
})

test_that("terms that share a variable are one part of an explanation", {
  d <- patients()
  fit <- classical(y ~ age + I(age^2) + log(dose), d)
  parts <- ngk_explain(fit, d)
  expect_named(parts, c("age", "log(dose)", "background", "base"))
  terms <- predict(lm(y ~ age + I(age^2) + log(dose), d), type = "terms")
  expect_equal(parts$age, unname(terms[, 1] + terms[, 2]), tolerance = 1e-6)
  expect_setequal(ngk_sensitivity(fit)$variable, c("age", "log(dose)"))
})

test_that("a term's own name still works, and warns if it cannot move alone", {
  d <- patients()
  fit <- classical(y ~ age + I(age^2) + log(dose), d)
  expect_equal(
    ngk_contrast(fit, "log(dose)", at = 2, reference = 1)$estimate,
    fit$covariates$estimate[[3]]
  )
  expect_warning(ngk_contrast(fit, "I(age^2)"), "moves alone.*Name 'age'")
  file <- withr::local_tempfile()
  suppressWarnings(ngk_save(fit, file))
  expect_warning(ngk_contrast(ngk_load(file), "age"), "I\\(age\\^2\\)")
})

test_that("numbers that a term makes a factor of are compared as levels", {
  d <- patients()
  table <- ngk_contrast(classical(y ~ factor(ward) + b, d), "ward")
  expect_equal(table$at, c("4", "8"))
  expected <- coef(lm(y ~ factor(ward) + b, d))[2:3]
  expect_equal(table$estimate, unname(expected), tolerance = 1e-6)
})

test_that("the stored rows are found after subset and missing values", {
  d <- patients()
  d$b[1:30] <- NA
  formula <- y ~ I(age * dose) + b
  fit <- ngk(
    formula, d,
    subset = sex == "m", covariates = c("I(age * dose)", "b")
  )
  kept <- na.omit(d[d$sex == "m", ])
  expect_equal(
    ngk_contrast(fit, "age", at = 70, reference = 35)$estimate,
    moved(lm(formula, kept), kept, "age", 70, 35),
    tolerance = 1e-6
  )
})

test_that("what cannot be moved is refused or left as a term", {
  d <- patients()
  fit <- classical(y ~ rank(age) + log(dose), d)
  expect_equal(ngk_contrast(fit)$variable, c("rank(age)", "dose"))
  expect_error(ngk_contrast(fit, "dose", at = -1), "log\\(dose\\).*not defined")
})
