bowl <- function(n) {
  x <- matrix(rnorm(n * 4), n)
  list(X = x, y = 3 * x[, 2]^2 + rnorm(n), f = 3 * x[, 2]^2, relevant = 2)
}

test_that("a built-in design has the size asked for", {
  d <- ngk_data("product", n = 30, p = 4, noise = 0, seed = 1)
  expect_equal(dim(d$X), c(30, 4))
  expect_equal(d$y, 2 * d$X[, "x1"] * d$X[, "x2"])
  expect_equal(d$relevant, c("x1", "x2"))
  expect_input_error(ngk_data("example9"), "example9")
})

test_that("a simulation's table summarises its runs", {
  methods <- c("cosso", "lasso")
  study <- ngk_simulate("example2", runs = 3, methods = methods, seed = 1)
  expect_equal(rownames(study$table), methods)
  lasso <- study$runs[study$runs$method == "lasso", ]
  expect_equal(lasso$run, 1:3)
  expect_equal(study$table["lasso", "se_sd"], sd(lasso$se))
  expect_equal(unname(rowSums(study$frequencies)), study$table$ms)
  expect_output(print(study), "Design example2")
})

test_that("a function is seeded for each run, and the generator restored", {
  withr::local_seed(5)
  before <- globalenv()$.Random.seed
  run <- function(design, ...) {
    ngk_simulate(design, runs = 2, methods = "refined", seed = 1, ...)$runs
  }
  sets <- list()
  alone <- run(bowl)
  seeded <- run(function(n, seed) {
    sets[[length(sets) + 1]] <<- withr::with_seed(seed, bowl(n))
  })
  expect_identical(globalenv()$.Random.seed, before)
  expect_equal(nrow(sets[[1]]$X), 100)
  expect_equal(alone$fn, c(0, 0))
  expect_identical(seeded$se, alone$se)
  expect_identical(run(sets)$se, alone$se)
  expect_input_error(run(function(n) list(y = 1)), "X, y, relevant")
  expect_input_error(run(bowl, noise = 2), "only to a built-in design")
})

test_that("incoherence gives the irrepresentable condition and both fits", {
  d <- ngk_data("zhao_yu", seed = 1)
  result <- ngk_incoherence(d$X, d$y, active = 1:2)
  r <- cor(d$X)
  expect_equal(result$lasso, abs(sum(solve(r[1:2, 1:2], r[1:2, 3]))))
  expect_length(result$over_lambda, length(result$lambdas))
  expect_output(print(result$ngk_fit), "linear kernel")
})

test_that("a single run has no standard deviation", {
  study <- ngk_simulate("example2", runs = 1, methods = "lasso", seed = 1)
  expect_true(all(is.na(study$table[endsWith(names(study$table), "_sd")])))
  expect_gt(study$table$ms, 0)
})
