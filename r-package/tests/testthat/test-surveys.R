survey_table <- function(set, name = set) {
  skip_if_not_installed("survey")
  found <- new.env()
  utils::data(list = set, package = "survey", envir = found)
  found[[name]]
}

health_design <- function() {
  people <- survey_table("nhanes")
  people$race <- factor(people$race)
  survey::svydesign(
    ~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE,
    data = people
  )
}

expect_like_peer <- function(fit, peer, kept = -1) {
  errors <- unname(sqrt(diag(vcov(peer)))[kept])
  gaps <- (fit$covariates$estimate - coef(peer)[kept]) / errors
  expect_lt(max(abs(gaps)), 0.03)
  expect_lt(max(abs(fit$covariates$std.error / errors - 1)), 0.02)
}

test_that("covariates are those of svyglm(), also in part of a population", {
  whole <- health_design()
  # One cluster has no rows in the second design, and still counts.
  for (design in list(whole, subset(whole, SDMVSTRA != 75 | SDMVPSU == 1))) {
    formula <- HI_CHOL ~ race + agecat + RIAGENDR
    fit <- ngk(formula, design = design, family = "binomial", covariates = 1:3)
    peer <- survey::svyglm(formula, design, family = quasibinomial())
    expect_like_peer(fit, peer)
    table <- ngk_contrast(fit)
    expect_equal(table$std.error, fit$covariates$std.error, tolerance = 0.02)
    expect_equal(
      (table$upper - table$estimate) / table$std.error,
      rep(qt(0.975, survey::degf(design)), 7),
      tolerance = 1e-3
    )
  }
})

test_that("two stages with population sizes are those of svyglm()", {
  design <- survey::svydesign(
    ~ dnum + snum, fpc = ~ fpc1 + fpc2, data = survey_table("api", "apiclus2")
  )
  formula <- api00 ~ ell + meals + mobility
  fit <- ngk(formula, design = design, covariates = 1:3)
  expect_like_peer(fit, survey::svyglm(formula, design))
})

test_that("hazard ratios are those of svycoxph()", {
  skip_if_not_installed("survey")
  patients <- transform(na.omit(survival::lung), weight = age %% 4 + 1)
  design <- survey::svydesign(~inst, weights = ~weight, data = patients)
  formula <- survival::Surv(time, status) ~ sex + ph.ecog
  fit <- ngk(formula, design = design, covariates = 1:2)
  expect_like_peer(fit, survey::svycoxph(formula, design), 1:2)
})

test_that("a dot leaves the design out, and a frame gives the same fit", {
  design <- health_design()
  fit <- ngk(HI_CHOL ~ ., design = design, family = "binomial", seed = 1)
  expect_named(fit$inclusion, c("race", "agecat", "RIAGENDR"))
  people <- design$variables
  again <- ngk(
    HI_CHOL ~ race + agecat + RIAGENDR, people,
    weights = WTMEC2YR, family = "binomial", seed = 1,
    design = data.frame(stratum = people$SDMVSTRA, cluster = people$SDMVPSU)
  )
  expect_equal(ngk_contrast(again), ngk_contrast(fit), tolerance = 1e-4)
  expect_length(predict(fit, people[1:3, ]), 3)
})

test_that("a design that cannot be used is refused with its remedy", {
  design <- health_design()
  formula <- HI_CHOL ~ race
  expect_error(
    ngk(formula, design = survey::as.svrepdesign(design)), "replicate weights"
  )
  expect_error(ngk(formula, design$variables, design = design), "Leave data")
  expect_error(ngk(formula, design = design, weights = RIAGENDR), "own weights")
  lonely <- data.frame(stratum = c("a", rep("b", 31)))
  expect_error(ngk(mpg ~ wt, mtcars, design = lonely), "'a'.*one cluster")
  expect_error(ngk(mpg ~ wt, mtcars, design = mtcars), "stratum and cluster")
  expect_error(ngk(mpg ~ wt, mtcars[-1, ], design = lonely), "32 rows")
})

test_that("matched sets are those of clogit(), with one case or several", {
  skip_if_not_installed("survival")
  withr::local_package("survival")
  for (set in c("stratum", "pooled.stratum")) {
    sets <- transform(infert, set = infert[[set]])
    formula <- case ~ spontaneous + induced + strata(set)
    fit <- ngk(formula, sets, covariates = 1:2)
    expect_like_peer(fit, clogit(formula, sets), 1:2)
  }
  sets$case <- factor(sets$case, 0:1, c("control", "case"))
  fit <- ngk(case ~ spontaneous + induced + age + strata(set), sets, seed = 1)
  expect_setequal(selected(fit), c("spontaneous", "induced"))
  expect_output(print(summary(fit)), "log odds")
  expect_error(ngk_contrast(fit, times = 1), "no follow-up")
})

test_that("clusters of one row give the errors of independent rows", {
  skip_if_not_installed("survival")
  withr::local_seed(4)
  d <- data.frame(row = 1:400, arm = 0:1, a = rnorm(400), b = rnorm(400))
  eta <- 0.6 * d$arm + 0.7 * d$a
  responses <- list(
    gaussian = eta + rnorm(400), poisson = rpois(400, exp(eta)),
    binomial = factor(eta + rlogis(400) > 0),
    ordinal = cut(eta + rlogis(400), c(-Inf, -1, 1, Inf)),
    cox = survival::Surv(rexp(400, exp(eta)), runif(400) < 0.8)
  )
  for (family in names(responses)) {
    d$y <- responses[[family]]
    f <- y ~ arm + a + b
    plain <- ngk(f, d, family = family, seed = 1)
    robust <- ngk(f, d, family = family, seed = 1, cluster = row)
    errors <- lapply(list(robust, plain), \(fit) {
      ngk_contrast(fit, "arm")$std.error
    })
    expect_equal(errors[[1]] / errors[[2]], 1, tolerance = 0.15, label = family)
  }
  cluster <- identity
  expect_input_error(ngk(a ~ b + cluster(row), d), "argument cluster")
})
