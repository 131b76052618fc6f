# Each folder was written by tools/record-release.R. Never write one again.
releases <- list.dirs(test_path("release"), recursive = FALSE)

# What a released signature has lost. New arguments may follow the old ones.
signature_losses <- function(released, current) {
  parse_lines <- function(lines) {
    arguments <- strsplit(sub("^[^:]*: ?", "", lines), "; ", fixed = TRUE)
    setNames(arguments, sub("^function ([^:]*):.*", "\\1", lines))
  }
  old <- parse_lines(released)
  new <- parse_lines(current)
  kept <- vapply(names(old), function(name) {
    name %in% names(new) &&
      identical(new[[name]][seq_along(old[[name]])], old[[name]])
  }, NA)
  names(old)[!kept]
}

test_that("the guard allows additions, and nothing else", {
  old <- "function f: x; y = 1"
  expect_length(signature_losses(old, c("function f: x; y = 1; z", "g")), 0)
  changed <- c(
    "g: x; y = 1", "f: x", "f: y = 1; x", "f: x; y = 2", "f: x; z; y = 1"
  )
  for (line in changed) {
    expect_equal(signature_losses(old, paste("function", line)), "f")
  }
})

test_that("every released function keeps its arguments", {
  expect_gt(length(releases), 0)
  for (release in releases) {
    lines <- readLines(file.path(release, "interface.txt"))
    lines <- lines[startsWith(lines, "function")]
    expect_equal(signature_losses(lines, function_signatures()), character())
  }
})

test_that("results keep every released element", {
  d <- example_data(40)
  d$y[1] <- NA
  d$high <- factor(d$a + d$c > 2.5)
  d$id <- rep(1:8, 5)
  d$count <- round(3 * d$a)
  f <- y ~ a + b + c
  current <- result_elements(list(
    ngk(count ~ a + offset(c) + (1 | id), d, family = "poisson"),
    ngk(count ~ a + b, d, family = "tweedie"), ngk(f, d, serial = seq_along(a)),
    ngk(f, d, family = "quantile", na.action = na.pass),
    ngk(f, d), ngk(high ~ a + b, d, family = "binomial"), ngk_cosso(f, d),
    ngk_lasso(f, d), ngk_screen(f, d), ngk_incoherence(f, d, active = 1),
    ngk_resample(f, d, replicates = 2, scheme = "stability", q = 2, cutoff = 1),
    ngk_simulate("example2", runs = 2, methods = "lasso")
  ))
  for (release in releases) {
    lines <- readLines(file.path(release, "interface.txt"))
    lines <- lines[startsWith(lines, "element")]
    expect_equal(setdiff(lines, current), character())
  }
})

test_that("released fits predict the same", {
  skip_if_not_installed("bit64")
  for (release in releases) {
    saved <- readRDS(file.path(release, "results.rds"))
    for (name in names(Filter(length, saved$answers))) {
      answers <- saved$answers[[name]]
      given <- list(fit = saved$results[[name]], rows = answers$rows)
      expect_equal(
        lapply(answers$calls, eval, given), answers$values,
        tolerance = 1e-6, label = name
      )
    }
  }
})

test_that("the summaries of a released fit keep their layout", {
  skip_if_not_installed("bit64")
  for (release in releases) {
    saved <- readRDS(file.path(release, "results.rds"))
    for (name in names(saved$answers)) {
      answers <- saved$answers[[name]]
      given <- list(fit = saved$results[[name]], rows = answers$rows)
      for (i in seq_along(answers$summaries)) {
        call <- answers$summaries[[i]]
        lost <- setdiff(answers$layouts[[i]], summary_layout(eval(call, given)))
        # An ordinal curve has one predictor, so its released `class` was wrong.
        lost <- setdiff(lost, if (name == "ordinal") "class: numeric")
        expect_equal(lost, character(), label = paste(name, deparse1(call)))
      }
    }
  }
})

test_that("every method works on a released result, or says why not", {
  withr::local_pdf(NULL)
  always <- expression(print(x), summary(x), tidy(x), plot(x))
  on_models <- expression(
    selected(x), glance(x), nobs(x), residuals(x), predict(x), sigma(x),
    AIC(x), df.residual(x), augment(x),
    ngk_load(suppressWarnings(ngk_save(x, tempfile())))
  )
  perhaps <- expression(
    ngk_effect(x, selected(x)[1], points = 3), ngk_interactions(x)
  )
  for (release in releases) {
    results <- readRDS(file.path(release, "results.rds"))$results
    for (name in names(results)) {
      x <- results[[name]]
      model <- inherits(x, "ngk_model")
      for (call in c(always, if (model) on_models)) {
        capture.output(value <- eval(call))
        expect_false(is.null(value), label = paste(name, deparse1(call)))
      }
      for (call in perhaps[model]) {
        value <- tryCatch(eval(call), ngk_input_error = conditionMessage)
        expect_false(is.null(value), label = paste(name, deparse1(call)))
      }
    }
  }
})
