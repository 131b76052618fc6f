d <- example_data()
d$y <- d$y + 2 * (d$site == "east")
names(d)[[2]] <- "$x$"
fit <- ngk(y ~ ., d, seed = 1)

# The strings that a plot draws. It must be silent, and leave the layout alone.
drawn <- function(x, ...) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, compress = FALSE, useKerning = FALSE, width = 10, {
    kept <- c("mfrow", "mar", "mgp", "cex")
    before <- par(kept)
    expect_silent(plot(x, ...))
    expect_equal(par(kept), before)
  })
  lines <- readLines(file, warn = FALSE, encoding = "latin1")
  sub("^.*? Tm \\((.*)\\) Tj$", "\\1", grep(" Tj$", lines, value = TRUE))
}

expect_drawn <- function(strings, wanted) {
  expect_equal(setdiff(wanted, strings), character())
}

test_that("each kind of plot names the selected variables as typed", {
  for (kind in list(NULL, "path", "bic", "importance", "effects")) {
    strings <- drawn(fit, kind = kind)
    expect_drawn(strings, c("a", "$x$", "site"))
    expect_false("c" %in% strings)
  }
  expect_drawn(drawn(fit, "surface", c("a", "site")), c("a", "east"))
  expect_drawn(drawn(fit, "surface", 1:2, main = "Both"), c("$x$", "Both"))
  expect_drawn(drawn(fit, "interactions"), "a : $x$")
})

test_that("an empty selection on a path of one point still plots", {
  empty <- ngk(y ~ ., d, method = "paper", lambdas = 1e6)
  expect_drawn(drawn(empty), "nothing selected")
  for (kind in c("importance", "effects", "surface", "interactions")) {
    expect_drawn(drawn(empty, kind), "No variable is selected.")
  }
})

test_that("the other results have plots", {
  expect_drawn(drawn(ngk_cosso(y ~ ., d)), c("Budget", "a"))
  expect_drawn(drawn(ngk_lasso(y ~ ., d)), c("Coefficient", "a"))
  r <- ngk_resample(y ~ ., d, replicates = 2, groups = list(pair = 1:2))
  expect_drawn(drawn(r), names(d)[1:5])
  expect_drawn(drawn(r, kind = "groups"), "pair")
  wide <- ngk_data("example2", n = 100, p = 200, seed = 1)
  kept <- ngk_screen(wide$X, wide$y, keep = 5)
  expect_drawn(drawn(kept), selected(kept))
  study <- ngk_simulate("example2", runs = 2, methods = c("cosso", "lasso"))
  expect_drawn(drawn(study), c("cosso", "Model size"))
  expect_drawn(drawn(study, "frequencies"), c("Frequency, lasso", "x10"))
  conditions <- ngk_incoherence(y ~ . - site, d, active = "a")
  expect_drawn(drawn(conditions), c("Condition", "Lasso", "NGK"))
})

test_that("labels move apart, keeping their order and their limits", {
  positions <- c(0.99, 0, 0.01, 1, 0.5, 0)
  moved <- spread(positions, 0.1, 0:1)
  expect_equal(order(moved), order(positions))
  expect_equal(sort(moved), c(0, 0.1, 0.2, 0.5, 0.9, 1))
})

test_that("a bad argument of plot is named", {
  withr::local_pdf(NULL)
  expect_input_error(plot(fit, kind = "pie"), "kind 'pie'")
  expect_input_error(plot(fit, knd = "bic"), "'knd'")
  expect_input_error(plot(fit, "surface", "a"), "two selected")
})
