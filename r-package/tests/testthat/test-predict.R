d <- example_data()
d$y <- d$y + 2 * (d$site == "east")
fit <- ngk(d[1:5], d$y, seed = 1)

test_that("predictions have the shapes of predict.lm's", {
  shape <- function(model, ...) {
    result <- predict(model, d[3:5, ], ...)
    if (is.list(result)) lapply(result, attributes) else attributes(result)
  }
  linear <- lm(y ~ a, d)
  for (interval in c("none", "confidence", "prediction")) {
    for (errors in c(FALSE, TRUE)) {
      expect_equal(
        shape(fit, interval = interval, se.fit = errors),
        shape(linear, interval = interval, se.fit = errors)
      )
    }
  }
})

test_that("intervals follow from the standard errors and the level", {
  p <- predict(fit, d, interval = "confidence", level = 0.8, se.fit = TRUE)
  expect_equal(p$fit[, "upr"], p$fit[, "fit"] + qt(0.9, p$df) * p$se.fit)
  limits <- predict(fit, d, interval = "prediction", level = 0.8)
  expect_gt(mean(limits[, "lwr"] < d$y & d$y < limits[, "upr"]), 0.78)
  expect_true(all(limits[, "upr"] > p$fit[, "upr"]))
  expect_equal(predict(fit, se.fit = TRUE)$se.fit, p$se.fit)
})

test_that("columns match by name and levels by label", {
  expect_true("site" %in% selected(fit))
  new <- rev(d[c(9, 2), ])
  new$site <- factor(new$site, c("unused", "north", "West", "east"))
  new$extra <- list(NULL, NA)
  expect_equal(predict(fit, new), fitted(fit)[c(9, 2)])
  expect_input_error(predict(fit, d[-2]), "missing the column 'b'")
})

test_that("a new level warns, and is predicted among the known ones", {
  rows <- d[rep(1, 4), ]
  rows$site <- c("south", "north", "West", "east")
  for (fitter in fitters) {
    model <- fitter(y ~ ., d, seed = 1)
    expect_warning(
      values <- predict(model, rows), "'site' has the unseen level 'south'",
      class = "ngk_warning"
    )
    expect_gte(values[[1]], min(values[-1]) - 1e-8)
    expect_lt(values[[1]], values[[4]])
  }
})

test_that("a matrix without names matches by position", {
  x <- unname(as.matrix(d[1:4]))
  plain <- ngk(x, d$y)
  expect_equal(predict(plain, x[2, ]), fitted(plain)[2])
  expect_equal(unname(predict(plain, d[1:4])), fitted(plain))
  expect_equal(predict(plain, x[0, ]), numeric())
  expect_input_error(predict(plain, x[, 1:3]), "3 columns")
})

test_that("rows with missing values keep their place as NA", {
  new <- d[4:1, ]
  new$a[2] <- NA
  new$site[4] <- NA
  expect_equal(predict(fit, new), replace(fitted(fit)[4:1], c(2, 4), NA))
  expect_true(all(is.na(predict(fit, new[2, ], interval = "prediction"))))
  expect_length(predict(fit, new[0, ]), 0)
})

test_that("two classes predict probabilities, log odds or classes", {
  two <- subset(iris, Species != "setosa")
  classifier <- ngk(Species ~ ., two, family = "binomial")
  response <- predict(classifier, two, interval = "confidence")
  link <- predict(classifier, interval = "confidence", type = "link")
  expect_equal(plogis(link), response)
  expect_gt(mean(predict(classifier, type = "class") == two$Species), 0.9)
  expect_input_error(predict(classifier, interval = "prediction"), "classes")
  expect_input_error(predict(classifier, type = "class", se.fit = TRUE), "se")
})

test_that("a bad argument of predict is named", {
  expect_input_error(predict(fit, newx = d), "'newx'")
  expect_input_error(predict(fit, d, type = "prob"), "type 'prob'")
  expect_input_error(predict(fit, d, type = "class"), "binomial")
  expect_input_error(predict(fit, interval = "conf", level = 95), "level")
})

test_that("prediction needs only the columns that the model uses", {
  d <- example_data()
  for (fitter in fitters) {
    models <- list(
      fitter(y ~ a + b + log(c) + site, d, seed = 1),
      fitter(d[1:5], d$y, seed = 1)
    )
    for (model in models) {
      used <- sub("log\\((.)\\)", "\\1", selected(model))
      expect_lt(length(used), 4)
      without <- predict(model, d[used])
      slack <- if (inherits(model, "ngk")) 0.05 else 1e-8 # The background.
      expect_equal(without, fitted(model), tolerance = slack)
      spoilt <- d
      spoilt[setdiff(names(d), used)] <- list(c(NA, "new"))
      expect_equal(expect_silent(predict(model, spoilt)), without)
    }
  }
})
