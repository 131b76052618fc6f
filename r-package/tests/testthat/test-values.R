plain <- withr::with_seed(1, {
  d <- data.frame(
    stay = sample(40, 120, TRUE), day = sample(18000:19000, 120),
    ward = sample(3, 120, TRUE) * 1e5, smoker = rbinom(120, 1, 0.5),
    id = rep(1:20, each = 6) * 1e5, event = runif(120) < 0.8
  )
  d$risk <- with(d, stay / 20 + (day - 18500) / 500 + (ward == 1e5) - smoker)
  frailty <- rep(rnorm(20), each = 6)
  transform(d, time = ceiling(200 * rexp(120) / exp(risk + frailty)))
})

days_in <- function(unit) {
  function(x) `units<-`(as.difftime(x, units = "days"), unit)
}

# Each form is a way to store the same values. Those of one group convert into
# each other.
durations <- list(
  list(as.double, as.integer), lapply(c("days", "weeks", "secs"), days_in)
)
labels <- list(
  list(factor, \(x) factor(as.integer(x)), \(x) factor(sprintf("%.1f", x))),
  list(\(x) factor(sprintf("%08d", x)))
)
forms <- list(
  stay = durations, time = durations, ward = labels, id = labels,
  day = list(list(as.double), list(.Date, \(x) .POSIXct(86400 * x, "UTC"))),
  smoker = list(list(as.double, as.logical, factor, \(x) factor(x == 1)))
)

# The work's value, or NULL if it refuses, and all that it says.
outcome <- function(work) {
  said <- character()
  note <- function(condition) said <<- c(said, conditionMessage(condition))
  value <- withCallingHandlers(
    tryCatch(work, ngk_input_error = function(e) note(e)[0]),
    ngk_warning = function(w) {
      note(w)
      invokeRestart("muffleWarning")
    }
  )
  list(value = value, said = paste(said, collapse = " "))
}

expect_same_or_named <- function(seed) {
  pick <- function(all) all[[sample.int(length(all), 1)]]
  withr::local_seed(seed)
  groups <- lapply(forms, pick)
  fitted <- lapply(groups, pick)
  stored <- function(forms) {
    replace(plain, names(forms), Map(\(f, x) f(x), forms, plain[names(forms)]))
  }
  fit <- ngk(
    survival::Surv(time, event) ~ stay + day + ward + smoker + (1 | id),
    stored(fitted),
    covariates = 1:4
  )
  survival <- function(forms) {
    times <- forms$time(c(30, 90))
    unname(predict(fit, stored(forms), type = "survival", times = times))
  }
  expected <- survival(fitted)
  check <- function(form, name) {
    seen <- outcome(survival(replace(fitted, name, list(form))))
    # A plain horizon is in the fit's unit, as the next test shows.
    if (any(vapply(groups[[name]], identical, NA, form))) {
      testthat::expect_equal(seen, list(value = expected, said = ""))
    } else if (name != "time" || inherits(form(1), "difftime")) {
      testthat::expect_match(seen$said, sub("id", "subject|id", name))
    }
  }
  for (name in names(forms)) lapply(unlist(forms[[name]]), check, name)
}

test_that("a change of type gives the same predictions, or names the column", {
  skip_if_not_installed("survival")
  for (seed in 1:5) {
    expect_same_or_named(seed)
  }
})

test_that("a background column is converted, or else unknown in silence", {
  d <- transform(plain, wait = days_in("days")(time))
  fit <- ngk(risk ~ stay + day + smoker + ward + wait, d, seed = 1)
  expect_false("wait" %in% selected(fit))
  with_wait <- function(values) predict(fit, replace(d, "wait", list(values)))
  expect_equal(with_wait(days_in("hours")(d$time)), fitted(fit))
  expect_warning(unknown <- with_wait(NA), "missing in all")
  expect_equal(expect_silent(with_wait(d$time)), unknown)
})

test_that("a plain horizon has the unit that the user gave the fit's times", {
  skip_if_not_installed("survival")
  at <- function(form, times) {
    y <- survival::Surv(form(plain$time), plain$event)
    fit <- ngk(plain["stay"], y, covariates = 1, seed = 1)
    unname(predict(fit, plain[1:3, ], type = "survival", times = times))
  }
  expect_equal(at(days_in("weeks"), 10), at(as.double, 70))
  expect_warning(at(days_in("secs"), 70), "read as seconds")
})

test_that("answers are in the unit of a difftime, as those of lm() are", {
  timed <- transform(plain, risk = days_in("weeks")(risk))
  timed$stay <- days_in("hours")(plain$stay)
  known <- lm(as.double(risk) ~ as.double(stay), timed)
  fit <- ngk(risk ~ stay, timed, covariates = "stay")
  expect_equal(fit$covariates$estimate, coef(known)[[2]])
  expect_equal(predict(fit, timed), fitted(known))
  other <- transform(timed, risk = days_in("mins")(plain$risk))
  expect_equal(augment(fit, newdata = other)$.resid, unname(resid(known)))
  logged <- ngk(risk ~ log(as.numeric(stay)), timed)
  other$stay <- days_in("secs")(plain$stay)
  expect_equal(predict(logged, other), fitted(logged))
  grid <- ngk_effect(ngk(risk ~ stay, timed), "stay")$stay
  expect_equal(units(grid), "hours")
})

test_that("files of SPSS, Stata and SAS give the plain table's fit", {
  skip_if_not_installed("haven")
  d <- transform(plain, site = c("east", "north", "west")[ward / 1e5])
  d <- transform(d, stay = replace(stay, 1:9, NA), site = replace(site, 20, NA))
  fit <- function(data) {
    ngk(
      risk ~ log(stay) + day + site + (1 | id), data,
      na.action = na.pass, seed = 1
    )
  }
  through <- function(stay, write, read, ...) {
    file <- withr::local_tempfile(pattern = "t", fileext = ".xpt")
    write(replace(d, "stay", list(stay)), file)
    read(file, ...)
  }
  coded <- replace(d$stay, 1:9, c(98, 99, 99))
  tables <- list(
    through(
      haven::labelled_spss(coded, c(refused = 99), na_range = c(97, 110)),
      haven::write_sav, haven::read_sav,
      user_na = TRUE
    ),
    through(
      haven::labelled(replace(d$stay, 1:9, haven::tagged_na("a")), c(a = 1)),
      haven::write_dta, haven::read_dta
    ),
    through(d$stay, haven::write_xpt, haven::read_xpt)
  )
  known <- fit(d)
  for (table in tables) {
    expect_equal(fit(table)$missing_counts, known$missing_counts)
    expect_equal(fitted(fit(table)), fitted(known))
    expect_equal(predict(known, table), predict(known, d))
  }
})

test_that("declared codes drop rows, and a few labels do not make levels", {
  skip_if_not_installed("haven")
  d <- plain[c("stay", "risk")]
  d$risk <- haven::labelled_spss(replace(d$risk, 1:3, -9), na_values = -9)
  expect_equal(nobs(ngk(risk ~ stay, d)), 117)
  d$stay <- haven::as_factor(haven::labelled(d$stay, c(`40 or more` = 40L)))
  expect_warning(ngk(risk ~ stay, d), "'stay' holds many numbers as levels")
  d$risk <- factor(replace(plain$smoker, 7, "."))
  expect_input_error(ngk(risk ~ stay, d, family = "multinomial"), "'.'.*row 7")
})

test_that("a formula's operator in subject is never arithmetic", {
  d <- transform(plain, class = rep(1:2, each = 3, times = 20))
  known <- ngk(time ~ stay + (1 | id / class), d, covariates = 1)
  nested <- ngk(time ~ stay, d, covariates = 1, subject = id / class)
  expect_equal(nested$random_effects, known$random_effects)
  expect_equal(predict(known, d, subject = id / class), fitted(known))
  pairs <- ngk(time ~ stay, d, covariates = 1, subject = id:class)
  expect_length(pairs$subject_effects, 40)
  expect_input_error(ngk(time ~ stay, d, subject = id + class), "I\\(\\)")
  expect_input_error(ngk(d[1], d$time, subject = d$id / d$class), "groupings")
  expect_input_error(predict(known, d[1], subject = d$id * d$class), "subject")
  summed <- ngk(time ~ stay, d, covariates = 1, subject = I(id + class))
  expect_equal(fitted(summed), fitted(pairs), tolerance = 1e-4)
})

test_that("other packages' family objects name ngk's families", {
  skip_if_not_installed("mgcv")
  objects <- list(
    mgcv::nb(), mgcv::nb, mgcv::tw(), mgcv::ocat(R = 3), mgcv::cox.ph(),
    mgcv::multinom(K = 2), Gamma("log")
  )
  expect_equal(vapply(objects, family_name, ""), c(
    "negative_binomial", "negative_binomial", "tweedie", "ordinal", "cox",
    "multinomial", "gamma"
  ))
  expect_input_error(family_name(mgcv::nb(theta = 2)), "hold theta fixed")
  expect_input_error(family_name(mgcv::nb(link = "sqrt")), "only the log link")
})

test_that("augment() takes broom's arguments", {
  fit <- ngk(smoker ~ risk + stay, plain, family = binomial, seed = 1)
  limits <- predict(fit, type = "link", interval = "confidence", level = 0.8)
  added <- augment(
    fit,
    type.predict = "link", interval = "confidence", conf.level = 0.8
  )
  expect_equal(added$.lower, unname(limits[, "lwr"]))
})
