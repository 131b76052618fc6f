d <- example_data()
d$y <- d$y + 2 * (d$site == "east")
names(d)[[2]] <- "$x$"
fit <- ngk(y ~ ., d, seed = 1)

# A plot must be silent, and leave the layout alone.
pdf_lines <- function(x, ...) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, compress = FALSE, useKerning = FALSE, width = 10, {
    kept <- c("mfrow", "mar", "mgp", "cex")
    before <- par(kept)
    expect_silent(plot(x, ...))
    expect_equal(par(kept), before)
  })
  readLines(file, warn = FALSE, encoding = "latin1")
}

drawn <- function(x, ...) {
  lines <- pdf_lines(x, ...)
  sub("^.*? Tm \\((.*)\\) Tj$", "\\1", grep(" Tj$", lines, value = TRUE))
}

expect_drawn <- function(strings, wanted) {
  expect_equal(setdiff(wanted, strings), character())
}

test_that("each kind of plot names the selected variables as typed", {
  for (kind in list("paths", "path", "bic", "importance", "eff")) {
    strings <- drawn(fit, kind = kind)
    expect_drawn(strings, c("a", "$x$", "site"))
    expect_false("c" %in% strings)
  }
  expect_drawn(drawn(fit, "surface", c("a", "site")), c("a", "east"))
  expect_drawn(drawn(fit, "surface", 1:2, main = "Both"), c("$x$", "Both"))
  expect_drawn(drawn(fit, "interactions"), c("a", "$x$"))
})

test_that("an empty selection on a path of one point still plots", {
  empty <- ngk(y ~ ., d, method = "paper", lambdas = 1e6)
  expect_match(drawn(empty), "^(0|No|no).*selected", all = FALSE)
  for (kind in c("importance", "effects", "surface", "interactions")) {
    expect_drawn(drawn(empty, kind), "No variable is selected.")
  }
})

test_that("the other results have plots", {
  expect_drawn(drawn(ngk_cosso(y ~ ., d)), c("budget M", "a"))
  expect_drawn(drawn(ngk_lasso(y ~ ., d)), c("coefficient", "a"))
  r <- ngk_resample(y ~ ., d, replicates = 2, groups = list(pair = 1:2))
  expect_drawn(drawn(r), names(d)[1:5])
  expect_drawn(drawn(r, kind = "groups"), "pair")
  wide <- ngk_data("example2", n = 100, p = 200, seed = 1)
  kept <- ngk_screen(wide$X, wide$y, keep = 5)
  expect_drawn(drawn(kept), selected(kept))
  study <- ngk_simulate("example2", runs = 2, methods = c("cosso", "lasso"))
  expect_drawn(drawn(study), c("cosso", "model size"))
  expect_drawn(drawn(study, "frequencies"), c("lasso", "x10"))
  conditions <- ngk_incoherence(y ~ . - site, d, active = "a")
  expect_drawn(drawn(conditions), c("log lambda", "lasso", "NGK"))
})

test_that("graphical arguments reach the marks and the labels", {
  red <- "^1.000 0.000 0.000 (SCN|scn)$"
  plots <- list(
    list(fit, "effects"), list(fit, "importance"), list(fit, "path"),
    list(fit, "diagnostics"), list(ngk_screen(y ~ ., d))
  )
  for (arguments in plots) {
    expect_false(any(grepl(red, do.call(pdf_lines, arguments))))
    lines <- do.call(pdf_lines, c(arguments, col = "red", lwd = 4, pch = 2))
    expect_true(any(grepl(red, lines)))
  }
  ramp <- pdf_lines(fit, "surface", col = c("red", "red"), zlim = c(-9, 9))
  expect_true(any(grepl(red, ramp)))
  strings <- drawn(fit, "effects", "a", xlab = "Dose", ylim = c(-300, 300))
  expect_drawn(strings, c("Dose", "-300"))
})

test_that("the default plot has the probabilities and the credible sets", {
  d$twin <- d$a + withr::with_seed(2, rnorm(80, sd = 1e-3))
  twins <- ngk(y ~ ., d, seed = 1)
  strings <- drawn(twins)
  expect_drawn(strings, c("a", "twin", "c", "not selected"))
  expect_match(strings, "one of 2", all = FALSE)
  skip_if_not_installed("ggplot2")
  layers <- ggplot2::ggplot_build(ggplot2::autoplot(twins))$data
  bars <- unlist(lapply(layers, `[[`, "xmax"))
  expect_equal(sort(bars), sort(unname(twins$inclusion)))
})

test_that("an axis of dates shows dates", {
  d$a <- as.Date("2010-01-01") + round(1000 * d$a)
  expect_drawn(drawn(ngk(y ~ ., d), "effects", "a"), "2016")
})

test_that("autoplot holds the numbers of the fit, on each panel's own axes", {
  skip_if_not_installed("ggplot2")
  built <- ggplot2::ggplot_build(ggplot2::autoplot(fit, "effects", c(1, 5)))
  bands <- Filter(function(layer) !is.null(layer$ymin), built$data)
  curve <- ngk_effect(fit, "a")
  expect_equal(bands[[1]]$x, curve$a)
  expect_equal(bands[[1]]$ymin, curve$lower)
  axis <- built$layout$panel_params[[2]]$x
  expect_setequal(axis$get_labels(), d$site)
})

test_that("autoplot draws every kind silently", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  kinds <- c("bic", "importance", "surface", "interactions", "diagnostics")
  plots <- c(lapply(kinds, ggplot2::autoplot, object = fit), lapply(
    list(
      fit, ngk_lasso(y ~ ., d), ngk_screen(y ~ ., d),
      ngk_resample(y ~ a, d, replicates = 2),
      ngk_simulate("example2", runs = 1, methods = "lasso"),
      ngk_incoherence(y ~ . - site, d, active = "a")
    ),
    ggplot2::autoplot
  ))
  for (plot in plots) {
    expect_silent(print(plot))
  }
})

test_that("a notebook shows a fit as HTML, with its names escaped", {
  skip_if_not_installed("knitr")
  skip_if_not_installed("repr")
  d$`<b>` <- replace(d$a, 1, NA)
  model <- ngk(y ~ `<b>`, d)
  html <- repr::repr_html(model)
  expect_match(html, "<table.*&lt;b.*deleted.*&lt;b")
  expect_no_match(html, "<b>")
  withr::defer(knitr::opts_knit$restore())
  knitr::opts_knit$set(rmarkdown.pandoc.to = "html")
  expect_match(knitr::knit_print(model), html, fixed = TRUE)
  knitr::opts_knit$set(rmarkdown.pandoc.to = "latex")
  expect_output(knitr::knit_print(model), "Selected 1")
})

test_that("a bad argument of plot is named", {
  withr::local_pdf(NULL)
  expect_input_error(plot(fit, kind = "pie"), "kind 'pie'")
  expect_input_error(plot(fit, knd = "bic"), "'knd'")
  expect_input_error(plot(fit, "surface", "a"), "two variables")
})
