survey <- function(n) {
  withr::with_seed(n, {
    d <- data.frame(east = runif(n), north = runif(n), a = rnorm(n))
    d$map <- sin(3 * d$east + d$north)
    root <- chol(exp(-as.matrix(dist(d[1:2])) / 0.2))
    d$y <- d$a + drop(rnorm(n) %*% root) + rnorm(n, sd = 0.5)
    d
  })
}

test_that("coefficients, errors and the range are those of gls()", {
  skip_if_not_installed("nlme")
  # The second table has more rows than are whitened exactly.
  for (n in c(150, 500)) {
    d <- survey(n)
    peer <- nlme::gls(
      y ~ a + map, d,
      correlation = nlme::corExp(c(0.2, 0.2), ~ east + north, nugget = TRUE)
    )
    errors <- unname(sqrt(diag(vcov(peer))))[-1]
    steps <- c(IQR(d$a), IQR(d$map))
    for (role in c("covariates", "forced")) {
      fit <- do.call(ngk, c(
        list(y ~ a + map, d, kernel = "linear"),
        list(coordinates = quote(cbind(east, north))),
        setNames(list(c("a", "map")), role)
      ))
      table <- ngk_contrast(fit, c("a", "map"))
      expect_lt(max(abs(table$estimate / steps - coef(peer)[-1]) / errors), 0.1)
      expect_equal(table$std.error / steps / errors, c(1, 1), tolerance = 0.03)
      range <- coef(peer$modelStruct$corStruct, unconstrained = FALSE)[[1]]
      expect_equal(fit$spatial_range, range, tolerance = 0.05)
    }
  }
})

test_that("a formula finds its coordinates in new data, and leaves them out", {
  d <- survey(200)
  fit <- ngk(y ~ ., d, coordinates = cbind(east, north), seed = 1)
  expect_equal(names(fit$inclusion), c("a", "map"))
  expect_equal(selected(fit), "a")
  expect_equal(predict(fit, d), fitted(fit), tolerance = 1e-6)
  expect_equal(
    predict(fit, interval = "confidence")[, "fit"], fitted(fit),
    tolerance = 1e-6
  )
  expect_warning(predict(fit, d[c("a", "map")]), "no coordinates")
  plain <- ngk(d[c("a", "map")], d$y, coordinates = d[1:2], seed = 1)
  expect_equal(
    predict(plain, d, coordinates = cbind(east, north)), predict(fit, d)
  )
  expect_output(print(summary(fit)), "Spatial noise")
  withr::local_pdf(NULL)
  expect_no_error(plot(fit, "field"))
})

test_that("dropped rows keep their places, and bad ones are named", {
  d <- survey(60)
  d$a[2] <- NA
  fit <- ngk(y ~ a, d, coordinates = cbind(east, north), subset = 1:50)
  complete <- update(fit, data = d[c(1, 3:50), ], subset = NULL)
  expect_equal(fit$spatial_range, complete$spatial_range, tolerance = 0.01)
  expect_input_error(ngk(y ~ a, d, coordinates = east), "two columns")
  d$east[7] <- NA
  expect_input_error(
    ngk(y ~ a, d, coordinates = cbind(east, north)), "missing in row '?7"
  )
})
