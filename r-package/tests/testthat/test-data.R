d <- example_data()

test_that("tibbles and data.tables give the data frame's fit", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  known <- predict(ngk(y ~ ., d, seed = 1), d)
  for (table in list(tibble::as_tibble(d), data.table::as.data.table(d))) {
    expect_equal(predict(ngk(y ~ ., table, seed = 1), table), known)
    expect_equal(predict(ngk(table[, 1:5], d$y, seed = 1), table), known)
  }
})

test_that("columns cross as numbers in their own units, or as sorted labels", {
  fields <- encode_predictors(data.frame(
    flag = c(TRUE, FALSE), day = as.Date("1970-01-03") + 0:1,
    time = as.POSIXct("1970-01-01 00:01:00", tz = "UTC") + 0:1,
    wait = as.difftime(1:2, units = "mins"), text = c("a", "B"),
    level = factor(c("z", "y"), c("z", "y"))
  ))
  expect_equal(unlist(fields$x), c(1, 0, 2, 3, 60, 61, 1, 2, 1, 0, 0, 1))
  expect_equal(fields$levels, c("B", "a", "z", "y"))
  expect_equal(fields$kinds, c(rep("number", 4), "text", "factor"))
})

test_that("a date stays a date in effects, and may come back as a time", {
  d$a <- as.Date("2020-01-01") + round(100 * d$a)
  fit <- ngk(y ~ ., d)
  expect_equal(range(ngk_effect(fit, "a")$a) >= min(d$a), c(TRUE, TRUE))
  expect_s3_class(ngk_effect(fit, "a")$a, "Date")
  d$a <- as.POSIXct(d$a)
  expect_equal(predict(fit, d), fitted(fit))
  d$a <- as.numeric(d$a)
  expect_input_error(predict(fit, d), "'a' holds dates")
})

test_that("names come back as typed", {
  names(d)[1:4] <- c("dose (mg)", "\u6e29\u5ea6 \U0001F321", "$x$", "caf\u00e9")
  fit <- ngk(y ~ ., d)
  expect_equal(selected(fit), names(d)[1:2])
  expect_named(coef(fit), names(d)[1:5])
  expect_equal(predict(fit, rev(d)), fitted(fit))
  expect_named(coef(ngk(y ~ `dose (mg)` + `$x$`, d)), names(d)[c(1, 3)])
})

test_that("every method follows na.action", {
  d$a[3] <- NA
  d$y[5] <- NA
  known <- fitted(ngk(y ~ . - site, d[-c(3, 5), ], seed = 1))
  fit <- ngk(y ~ . - site, d, seed = 1)
  expect_equal(fitted(fit), known)
  expect_output(print(fit), "2 observations deleted")
  expect_output(print(ngk_screen(y ~ ., d)), "2 observations deleted")
  padded <- ngk(as.matrix(d[1:4]), d$y, na.action = na.exclude, seed = 1)
  expect_equal(fitted(padded)[-c(3, 5)], known)
  expect_equal(unname(which(is.na(residuals(padded)))), c(3, 5))
  expect_equal(dim(predict(padded, interval = "confidence")), c(80, 3))
  expect_equal(nobs(padded), 78)
  expect_equal(nobs(ngk(y ~ . - a, d)), 79)
  expect_error(ngk(y ~ ., d, na.action = "na.fail"), "missing values")
  expect_input_error(ngk_lasso(y ~ ., d, na.action = na.pass), "'a'.*missing")
  d$c <- NA
  expect_warning(empty <- ngk(y ~ ., d), "'c'")
  expect_equal(nobs(empty), 78)
})

test_that("bad data get an error that names the cause", {
  with_column <- function(values) ngk(y ~ ., replace(d, "c", list(values)))
  expect_input_error(with_column(c(Inf, d$c[-1])), "'c' has infinite")
  expect_input_error(with_column(sub("[.]", ",", d$c)), "looks numeric")
  expect_input_error(with_column(paste0("id", 1:80)), "looks like an ID")
  expect_input_error(with_column(as.list(d$c)), "'c' is of type 'list'")
  expect_input_error(ngk(d[1:4], d$y[-1]), "length 79")
  expect_input_error(ngk(d[1:4], rep(1, 80)), "constant")
  expect_input_error(ngk(d[1:4], d[1:2]), "2 columns")
  expect_input_error(ngk(d[1:4]), "no response")
  expect_input_error(ngk(d[0], d$y), "no columns")
  expect_input_error(ngk(y ~ ., d[1:2, ]), "Too few rows")
  expect_input_error(ngk(y ~ ., cbind(d, a = 1)), "Duplicate column name 'a'")
  expect_input_error(ngk(cbind(d[1:2], a = 1), d$y), "Duplicate")
  expect_warning(with_column(1), "constant column 'c'", class = "ngk_warning")
})

test_that("the message about dropped rows names the columns and na.pass", {
  d$c[1:9] <- NA
  d$d[1] <- NA
  for (fitter in c(fitters, ngk_screen)) {
    expect_output(print(fitter(y ~ ., d)), "'c' \\(9\\), 'd' \\(1\\).*na.pass")
  }
  d$c[1:50] <- NA
  expect_warning(ngk(y ~ ., d), "'c' \\(50\\).*na.pass", class = "ngk_warning")
  d$c[1:77] <- NA
  expect_input_error(ngk(y ~ ., d), "Too few rows.*'c' \\(77\\).*na.pass")
})

test_that("months and 64-bit integers give the fit of their numbers", {
  skip_if_not_installed("zoo")
  skip_if_not_installed("bit64")
  months <- round(50 * d$a)
  plain <- data.frame(a = 2000 + months / 12, b = round(1e12 * d$b), y = d$y)
  classed <- plain
  classed$a <- zoo::as.yearmon(plain$a)
  classed$b <- bit64::as.integer64(plain$b)
  classed$b[2] <- plain$b[2] <- NA
  for (fitter in fitters) {
    fit <- fitter(y ~ ., classed, seed = 1)
    known <- fitter(y ~ ., plain, seed = 1)
    expect_equal(predict(fit, classed), predict(known, plain))
    copy <- ngk_load(ngk_save(fit, withr::local_tempfile()))
    expect_equal(predict(copy, classed), predict(known, plain))
    dates <- transform(classed, a = zoo::as.Date(a))
    expect_equal(predict(copy, dates), predict(known, plain))
  }
})

test_that("durations and times do not depend on their unit or zone", {
  d$a <- as.difftime(d$a, units = "hours")
  d$b <- as.POSIXct("2020-01-01", tz = "UTC") + 1e5 * d$b
  fit <- ngk(y ~ a + b, d)
  expect_equal(selected(fit), c("a", "b"))
  units(d$a) <- "mins"
  d$b <- as.POSIXlt(d$b, tz = "Asia/Tokyo")
  expect_equal(predict(fit, d), fitted(fit))
})

test_that("a sparse matrix gives the result of the dense one", {
  skip_if_not_installed("Matrix")
  x <- as.matrix(d[1:4])
  x[x < 0.3] <- 0
  sparse <- Matrix::Matrix(x, sparse = TRUE)
  for (fitter in fitters) {
    fit <- fitter(sparse, d$y, seed = 1)
    expect_identical(coef(fit), coef(fitter(x, d$y, seed = 1)))
    triplets <- methods::as(sparse, "TsparseMatrix")
    expect_equal(predict(fit, triplets), predict(fit, x))
  }
  expect_identical(ngk_screen(sparse, d$y)$scores, ngk_screen(x, d$y)$scores)
})

test_that("a long table crosses by column to the same result", {
  d <- example_data(long_column)
  d$c <- rank(d$c, ties.method = "first")
  fit <- ngk_lasso(y ~ ., d, lambdas = 1e-9, criterion = "bic")
  expect_equal(predict(fit, d), fitted(lm(y ~ ., d)), tolerance = 1e-6)
  x <- as.matrix(d[1:4])
  expect_equal(ngk_screen(x, d$y, method = "sis")$scores, abs(cor(x, d$y))[, 1])
})

test_that("a message names a row as the user's data do", {
  d$a[1:5] <- NA
  d$c[20] <- Inf
  expect_input_error(ngk(y ~ ., d, subset = -10), "row 20\\b")
  rownames(d) <- paste0("case", 1:80)
  expect_input_error(ngk(d[1:4], d$y), "row 'case20'")
})
