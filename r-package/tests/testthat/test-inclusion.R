d <- example_data(120)
fit <- ngk(y ~ ., d, seed = 1)

test_that("probabilities are named, and decide the selection", {
  expect_named(fit$inclusion, names(d)[1:5])
  expect_equal(names(which(fit$inclusion > 0.5)), c("a", "b"))
  expect_equal(fit$expected_false, sum(1 - fit$inclusion[selected(fit)]))
  expect_equal(tidy(fit)$inclusion, unname(fit$inclusion))
  expect_equal(glance(fit)$expected_false, fit$expected_false)
  expect_setequal(unlist(fit$credible_sets), c("a", "b"))
  expect_lt(fit$inclusion_error, 0.1)
})

test_that("fdr takes the most probable columns that its rate allows", {
  d$twin <- d$a + withr::with_seed(2, rnorm(120, sd = 1e-4))
  loose <- ngk(y ~ ., d, fdr = 0.36, seed = 1)
  ranked <- sort(loose$inclusion, decreasing = TRUE)
  allowed <- cumsum(1 - ranked) / seq_along(ranked) <= 0.36
  expect_setequal(selected(loose), names(ranked)[allowed])
  expect_equal(selected(loose), c("a", "b", "twin"))
  # Either twin is as likely false as not, so a strict rate takes neither.
  expect_equal(selected(update(loose, fdr = 0.05)), "b")
  expect_input_error(ngk(y ~ ., d, fdr = 10), "fdr")
})

test_that("near copies share one credible set", {
  d$twin <- d$a + withr::with_seed(2, rnorm(120, sd = 1e-3))
  twins <- ngk(y ~ ., d, seed = 1)
  table <- tidy(twins)
  set <- table$credible_set[table$term == "a"]
  expect_setequal(twins$credible_sets[[set]], c("a", "twin"))
  expect_equal(which(table$credible_set == set), c(1, 6))
  expect_gt(twins$set_probabilities[[set]], 0.9)
  expect_true(twins$credible_sets[[set]][[1]] %in% selected(twins))
})

test_that("groups have probabilities", {
  grouped <- ngk(y ~ ., d, groups = list(signal = 1:2, noise = 3:5), seed = 1)
  expect_equal(round(grouped$group_inclusion), c(signal = 1, noise = 0))
})

test_that("the paper's method has no probabilities, and refuses fdr", {
  paper <- ngk(y ~ ., d, method = "paper")
  expect_null(paper$inclusion)
  expect_equal(tidy(paper)$inclusion, rep(NA_real_, 5))
  expect_named(glance(paper), names(glance(fit)))
  expect_input_error(ngk(y ~ ., d, method = "paper", fdr = 0.1), "fdr")
})
