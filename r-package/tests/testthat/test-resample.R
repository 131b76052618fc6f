d <- example_data()

test_that("frequencies can be thresholded again, and ignore the threads", {
  r <- ngk_resample(y ~ ., d, replicates = 8, seed = 1)
  expect_equal(selected(r, 0.9), c("a", "b"))
  expect_equal(selected(r, 0), names(d)[1:5])
  expect_equal(tidy(r)$frequency, unname(r$frequencies))
  expect_output(print(r), "8 of 8 replicates")
  single <- ngk_resample(d[1:5], d$y, replicates = 8, seed = 1, threads = 1)
  expect_identical(single$frequencies, r$frequencies)
  expect_input_error(selected(r, 80), "threshold")
  expect_input_error(ngk_resample(y ~ ., d, reps = 3), "'reps'")
})

test_that("stability selection completes its bound, and counts groups", {
  r <- ngk_resample(
    y ~ ., d,
    scheme = "stability", cutoff = 0.9, q = 2, replicates = 4,
    groups = list(signal = 1:2, noise = 3:5)
  )
  expect_gt(r$expected_false, 0)
  expect_equal(r$threshold, 0.9)
  expect_equal(r$groups$group, c("signal", "noise"))
})

test_that("the paper's method permutes residuals", {
  r <- ngk_resample(
    y ~ ., d,
    scheme = "permutation", method = "paper", replicates = 4, seed = 1
  )
  expect_equal(r$completed, 4)
  expect_equal(r$frequencies[["a"]], 1)
})

test_that("screening counts from 1, with the strongest first", {
  x <- as.matrix(d[4:1])
  kept <- ngk_screen(x, d$y, keep = 2)
  expect_identical(kept$indices, 4:3)
  expect_equal(selected(kept), c("a", "b"))
  expect_equal(ngk_screen(x, d$y, method = "sis")$scores, abs(cor(x, d$y))[, 1])
})

test_that("a progress bar is drawn only when asked for", {
  bar <- function(...) {
    capture.output(r <- ngk_resample(y ~ a, d, replicates = 2, ...), type = "m")
  }
  expect_match(paste(bar(progress = TRUE), collapse = ""), "100%")
  expect_length(bar(progress = FALSE), 0)
})

test_that("a killed run resumes from its checkpoint with the same result", {
  file <- withr::local_tempfile()
  run <- function(d, file, seed = 1, threads = NULL) {
    ngk::ngk_resample(
      y ~ ., d,
      replicates = 60, seed = seed, checkpoint = file, threads = threads
    )$frequencies
  }
  # Without its compiler, Java is far too slow to finish before it is killed.
  child <- withr::with_envvar(
    c(JAVA_TOOL_OPTIONS = "-Xint", NGK_VECTOR = "false"),
    in_background(run, d, file, threads = 1)
  )
  wait_until(function() saved_replicates(file) > 0)
  child$kill()
  expect_lt(saved_replicates(file), 60)
  expect_identical(run(d, file), run(d, NULL))
  expect_input_error(run(d, file, seed = 2), "other data or options")
  expect_identical(run(d, file, seed = NULL), run(d, file))
})

test_that("a run without a seed takes that of its checkpoint, however saved", {
  file <- withr::local_tempfile()
  run <- function() ngk_resample(y ~ a, d, replicates = 2, checkpoint = file)
  first <- run()
  save_as(readLines(file), file, "UTF-16LE")
  expect_identical(run()$seed, first$seed)
})
