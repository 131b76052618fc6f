faint_data <- function() {
  withr::local_seed(1)
  d <- as.data.frame(matrix(runif(80 * 12, 1, 3), 80))
  d$site <- sample(c("north", "south"), 80, TRUE)
  d$y <- 6 * d$V1 + 0.3 * rowSums(d[2:12]) + rnorm(80)
  d
}

test_that("the training rows get their fitted values in every form", {
  d <- faint_data()
  x <- as.matrix(d[1:12])
  cases <- list(
    list(ngk(y ~ ., d, max_selected = 1), rev(d)),
    list(ngk(y ~ V1 + poly(V2, 2) + log(V3) + site, d, max_selected = 1), d),
    list(ngk(d[1:13], d$y, max_selected = 1), rev(d)),
    list(ngk(x, d$y, max_selected = 1), x[, 12:1]),
    list(ngk(unname(x), d$y, max_selected = 1), unname(x)),
    list(ngk(unname(x), d$y, max_selected = 1), d[1:12])
  )
  for (case in cases) {
    fit <- case[[1]]
    expected <- unname(fitted(fit))
    expect_gt(fit$background_share, 0)
    expect_equal(unname(predict(fit, case[[2]])), expected, tolerance = 1e-6)
    own <- predict(fit, interval = "confidence")
    expect_equal(unname(own[, "fit"]), expected, tolerance = 1e-6)
  }
})

test_that("an unusable background column counts as an absent one", {
  d <- faint_data()
  f <- y ~ V1 + V2 + log(V3) + poly(V4, 2) + site
  spoilt <- list(
    V2 = NA, V2 = Inf, V2 = "text", V2 = 1i, V2 = as.list(d$V2),
    V2 = as.Date("2020-01-01"), V3 = "text", V3 = NA, V4 = "text",
    site = "unseen"
  )
  fits <- list(
    ngk(f, d, max_selected = 1), ngk(d[c(1:4, 13)], d$y, max_selected = 1)
  )
  for (fit in fits) {
    expect_equal(selected(fit), "V1")
    for (k in seq_along(spoilt)) {
      name <- names(spoilt)[[k]]
      new <- d
      new[[name]] <- spoilt[[k]]
      expected <- predict(fit, d[names(d) != name])
      expect_false(anyNA(expected))
      said <- capture_warnings(found <- predict(fit, new))
      expect_equal(found, expected)
      expect_length(said, as.integer(all(is.na(new[[name]]))))
      expect_equal(predict(fit, cbind(d, d[name])), expected)
    }
  }
  expect_warning(
    negative <- predict(fits[[1]], transform(d, V3 = -1)), "missing in all"
  )
  expect_equal(negative, predict(fits[[1]], d[-3]))
})

test_that("background = FALSE gives a model of the selected columns alone", {
  d <- faint_data()
  fit <- ngk(y ~ ., d, max_selected = 1, background = FALSE)
  expect_equal(fit$background_share, 0)
  expect_equal(predict(fit, d["V1"]), fitted(fit), tolerance = 1e-6)
})
