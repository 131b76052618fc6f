d <- example_data()
x <- as.matrix(d[1:4])
fit <- ngk(y ~ ., d, seed = 1)

test_that("a fit finds the relevant variables and names its parts", {
  expect_equal(selected(fit), c("a", "b"))
  expect_named(coef(fit), names(d)[1:5])
  expect_equal(names(which(coef(fit) > 0)), selected(fit))
  expect_equal(dim(fit$path$scales), c(length(fit$path$lambdas), 5))
  expect_equal(unname(fitted(fit) + residuals(fit)), d$y)
  expect_equal(nobs(fit), 80)
  expect_output(print(fit), "Selected 2: a, b")
  expect_output(print(summary(fit)), "probability")
  expect_equal(tidy(fit)$selected, c(TRUE, TRUE, FALSE, FALSE, FALSE))
  expect_equal(is.na(tidy(fit)$importance), !tidy(fit)$selected)
  expect_equal(glance(fit)$sigma, sigma(fit))
})

test_that("formulas, data frames and matrices give the same fit", {
  scales <- coef(ngk(y ~ . - site, d, seed = 1))
  expect_identical(coef(ngk(d[1:4], d["y"], seed = 1)), scales)
  expect_identical(coef(ngk(data = d[-5], formula = y ~ ., seed = 1)), scales)
  expect_identical(coef(ngk(x, d$y, seed = 1, threads = 1)), scales)
  expect_equal(selected(ngk(unname(x), d$y)), c("x1", "x2"))
  expect_equal(selected(ngk(d$a, d$y)), "x1")
})

test_that("only options that are set reach Java, with R's seed by default", {
  expect_named(nested(fit$fields, "options"), "seed")
  seed <- function(r) withr::with_seed(r, ngk(x, d$y)$seed)
  expect_identical(seed(1), seed(1))
  expect_false(seed(1) == seed(2))
  tight <- ngk(x, d$y, control = ngk_control(tolerance = 1e-6), seed = -7)
  expect_equal(tight$fields$options.tolerance, 1e-6)
  expect_equal(tight$seed, -7)
})

test_that("covariates and groups count positions from 1", {
  d$y <- d$y + 5 * d$d
  by_name <- ngk(y ~ ., d, covariates = "d", seed = 1)
  by_position <- ngk(y ~ ., d, covariates = 4, seed = 1)
  expect_identical(by_position$covariates, by_name$covariates)
  own <- by_name$covariates[by_name$covariates$term == "d", ]
  expect_lt(abs(own$estimate - 5), 4 * own$std.error)

  groups <- list(signal = 1:2, noise = c("c", "d"))
  grouped <- ngk(x, example_data()$y, groups = groups)
  expect_equal(grouped$groups, list(signal = c("a", "b")))
  expect_output(print(summary(grouped)), "signal")
})

test_that("a bad option is an error that names it", {
  expect_input_error(ngk(y ~ ., d, kern = "linear"), "'kern'.*kernel")
  expect_input_error(ngk(x, d$y, weights = 1:2), "weights has length 2")
  expect_input_error(ngk(x, d$y, "linear"), "by name")
  expect_input_error(ngk(x, d$y, kernel = "cubic"), "cubic")
  expect_input_error(ngk(x, d$y, rho = list(1)), "rho")
  expect_input_error(ngk(x, d$y, covariates = 0), "covariates")
  expect_input_error(ngk(x, d$y, groups = list(1:2)), "named list")
  expect_input_error(ngk(x, d$y, groups = list(g = 9)), "groups")
  expect_input_error(ngk(x, d$y, control = list(maxit = 1)), "'maxit'")
  expect_input_error(ngk(x, d$y, family = binomial("probit")), "logit")
  expect_input_error(ngk(x, d$y, progress = "yes"), "progress")
  expect_input_error(coef(fit, s = 0.1), "'s'")
})

test_that("two classes may be a factor, text, logicals or numbers", {
  high <- d$y + withr::with_seed(1, rnorm(80)) > median(d$y)
  known <- fitted(ngk(x, as.numeric(high), family = binomial, seed = 1))
  labels <- list(
    high, ifelse(high, "a", "B"), factor(high, labels = c("z", "y")),
    factor(high)
  )
  for (y in labels) {
    classifier <- ngk(x, y, family = "binomial", seed = 1)
    expect_identical(fitted(classifier), known)
    classes <- predict(classifier, x, type = "class")
    expect_equal(classes == y[high][1], known > 0.5)
    copy <- ngk_load(ngk_save(classifier, withr::local_tempfile()))
    expect_identical(is.logical(classes), is.logical(y))
    expect_identical(predict(copy, x, type = "class"), classes)
  }
  expect_input_error(ngk(x, d$site, family = "binomial"), "3 classes")
})

test_that("an empty selection says so and predicts the mean", {
  empty <- ngk(x, d$y, method = "paper", lambdas = 1e6)
  expect_equal(selected(empty), character())
  expect_output(print(empty), "No variable is selected")
  expect_equal(predict(empty, x[1:2, ]), rep(mean(d$y), 2))
  expect_equal(nrow(ngk_interactions(empty)), 0)
})

test_that("effects and interactions come as data frames", {
  curve <- ngk_effect(fit, "a", points = 9)
  expect_named(curve, c("a", "effect", "std.error", "lower", "upper"))
  expect_gt(cor(curve$effect, sin(2 * curve$a)), 0.99)
  surface <- ngk_effect(fit, 1:2, points = 3)
  expect_equal(surface$a, rep(unique(surface$a), 3))
  pairs <- ngk_interactions(fit)
  expect_equal(pairs[1:2], data.frame(first = "a", second = "b"))
  expect_input_error(ngk_effect(fit, "absent"), "'absent'")
})

test_that("the comparators share a fit's methods", {
  for (model in list(ngk_cosso(y ~ ., d), ngk_lasso(y ~ ., d))) {
    expect_true("a" %in% selected(model))
    expect_equal(predict(model, d), fitted(model))
    expect_equal(tidy(model)$term, names(coef(model)))
    expect_equal(glance(model)$nobs, 80)
    expect_input_error(predict(model, d, interval = "confidence"), "interval")
  }
})
