# Records the installed ngk's interface, and a saved result of every kind, for
# test-release.R. Run it once for each release, with that release installed.
# Usage, from the top of the repository:
#   Rscript r-package/tools/record-release.R <name of the release>

library(ngk)
tests <- "r-package/tests/testthat"
source(file.path(tests, "helper-interface.R"))
folder <- file.path(tests, "release", commandArgs(trailingOnly = TRUE))
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

set.seed(1)
d <- data.frame(
  a = runif(40, 1, 3), b = runif(40), c = runif(40),
  site = factor(rep(c("north", "east", "West"), length.out = 40))
)
d$y <- 3 * sin(2 * d$a) + 3 * d$b + 2 * (d$site == "east") + rnorm(40, sd = 0.2)
d$high <- d$y + rnorm(40, sd = 0.5) > median(d$y)
d$label <- factor(d$high, labels = c("low", "high"))
d$day <- as.Date("2020-01-01") + round(100 * d$a)
d$time <- as.POSIXct("2020-01-01", tz = "UTC") + round(1e4 * d$b)
d$wait <- as.difftime(d$b, units = "mins")
d$big <- bit64::as.integer64(round(1e10 * d$a))
d$holes <- replace(d$b, 2:3, NA)
d$id <- rep(1:8, 5)
d$shared <- d$y + rnorm(8)[d$id]
d$years <- runif(40, 1, 3)
d$times <- rep(0:3, 10)
d$count <- rpois(40, d$years * exp(1 + 2 * d$b))
d$spread <- rnbinom(40, size = 3, mu = exp(1 + 3 * d$b))
d$grade <- cut(d$b + rnorm(40, sd = 0.1), 3, c("low", "mid", "high"))
d$until <- rexp(40, exp(4 * d$b - 2))
d$seen <- runif(40) < 0.8
d$cost <- exp(4 * d$b + rnorm(40, sd = 0.3))
d$rank <- factor(d$grade, ordered = TRUE)
d$amount <- rgamma(40, 6, 6 / exp(3 * d$b))
d$claims <- rgamma(40, 2 * rpois(40, d$years * exp(4 * d$b - 2)))
d$wins <- rbinom(40, 8, plogis(4 * d$b - 2))
d$losses <- 8 - d$wins + rep(0:1, 20)
d$arm <- rep(c("u", "v"), 20)
d$from <- pmin(d$until / 9, runif(40, 0, 0.05))
d$cause <- factor(d$seen * sample(2, 40, TRUE), 0:2, c("none", "ill", "dead"))
d$rater <- rep(1:5, 8)
d$sloped <- d$shared + (8 + 2 * rnorm(8)[d$id]) * d$b
d$crossed <- d$shared + rnorm(5)[d$rater]
d$visit <- 1:40
d$drifting <- 5 * d$b + c(arima.sim(list(ar = 0.8), 40, sd = 0.4))
d$proxy <- d$b + rnorm(40, sd = 0.1)
d$weak <- 4 * d$b + 0.15 * d$a + 0.3 * d$c + rnorm(40, sd = 0.4)
# It takes more rows to find a column that moves the noise.
more <- data.frame(a = runif(200, 1, 3), b = runif(200), c = runif(200))
more$y <- 2 * more$a - 4 + rnorm(200, sd = 0.1 * exp(2.4 * more$b))
more$cost <- exp(more$y)
x <- as.matrix(d[1:3])
shifted <- function(v) log(v + 2)
f <- y ~ a + b + c + site

results <- list(
  formula = ngk(f, d),
  matrix = ngk(x, d$y),
  unnamed = ngk(unname(x), d$y),
  frame = ngk(d[1:4], d$y),
  linear = ngk(f, d, kernel = "linear"),
  additive = ngk(f, d, kernel = "additive"),
  approximate = ngk(f, d, approximate = TRUE),
  paper = ngk(f, d, method = "paper", criterion = "gcv"),
  paper_linear = ngk(f, d, method = "paper", kernel = "linear"),
  empty = ngk(f, d, method = "paper", lambdas = 1e6),
  binomial = ngk(label ~ a + b + c, d, family = "binomial"),
  logical = ngk(high ~ a + b + c, d, family = "binomial"),
  groups = ngk(f, d, groups = list(first = c("a", "b"), second = c("b", "c"))),
  covariates = ngk(f, d, covariates = c("b", "site")),
  screened = ngk(f, d, screen = 3),
  transformed = ngk(log(y + 9) ~ poly(a, 2) + shifted(b) + scale(c), d),
  times = ngk(y ~ day + time + site, d),
  durations = ngk(y ~ big + wait + site, d),
  excluded = ngk(y ~ a + holes, d, na.action = na.exclude, subset = -1),
  kept_holes = ngk(y ~ a + holes + site, d, na.action = na.pass, fdr = 0.1),
  poisson = ngk(count ~ a + b + offset(log(years)), d, family = "poisson"),
  negative_binomial = ngk(spread ~ a + b, d, family = "negative_binomial"),
  quantile = ngk(f, d, family = "quantile", quantile = 0.8),
  multinomial = ngk(grade ~ a + b + c, d, family = "multinomial"),
  cox = ngk(survival::Surv(until, seen) ~ a + b + c, d),
  subjects = ngk(shared ~ a + b + c + site + (1 | id), d),
  subject_argument = ngk(d[1:4], d$shared, subject = d$id),
  binomial_subjects = ngk(high ~ a + b + (1 | id), d, family = "binomial"),
  weights = ngk(f, d, weights = years, offset = c),
  whole_weights = ngk(f, d, weights = times),
  binomial_weights = ngk(high ~ a + b, d, family = "binomial", weights = times),
  skewed = ngk(cost ~ a + b + c, d),
  ordinal = ngk(rank ~ a + b + c, d, family = "ordinal"),
  gamma = ngk(amount ~ a + b + c, d, family = "gamma"),
  tweedie = ngk(claims ~ a + b + offset(log(years)), d, family = "tweedie"),
  trials = ngk(cbind(wins, losses) ~ a + b + c, d, family = "binomial"),
  causes = ngk(survival::Surv(until, cause) ~ a + b + c, d),
  strata = ngk(survival::Surv(until, seen) ~ a + b + strata(arm), d),
  entry = ngk(survival::Surv(from, until, seen) ~ a + b + c, d),
  slopes = ngk(sloped ~ a + b + c + site + (b | id), d),
  crossed = ngk(crossed ~ a + b + site + (1 | id) + (1 | rater), d),
  nested = ngk(shared ~ a + b + site + (1 | arm / id), d),
  serial = ngk(drifting ~ a + b + c, d, serial = visit),
  filled_holes = ngk(y ~ a + holes + proxy + site, d, na.action = na.pass),
  unequal = ngk(y ~ a + b + c, more),
  skewed_unequal = ngk(cost ~ a + b + c, more),
  background = ngk(weak ~ a + b + c + site, d, background = TRUE),
  no_background = ngk(weak ~ a + b + c + site, d, background = FALSE),
  approximate_binomial = ngk(label ~ a + b + site, d, approximate = TRUE),
  forced = ngk(f, d, forced = "c"),
  precision = ngk(f, d, weights = years, weight_type = "precision"),
  frequency = ngk(f, d, weights = times, weight_type = "frequency"),
  sampling = ngk(label ~ a + b, d, weights = years, weight_type = "sampling"),
  cosso = ngk_cosso(f, d),
  cosso_pairs = ngk_cosso(x, d$y, interactions = TRUE),
  lasso = ngk_lasso(f, d, n_lambdas = 10),
  lasso_matrix = ngk_lasso(x, d$y, n_lambdas = 10),
  loaded = ngk_load(ngk_save(ngk(f, d), tempfile())),
  bootstrap = ngk_resample(f, d, replicates = 4, groups = list(g = 1:2)),
  permutation = ngk_resample(x, d$y, replicates = 4, scheme = "permutation"),
  stability = ngk_resample(
    f, d,
    replicates = 4, scheme = "stability", q = 2, cutoff = 0.75
  ),
  subject_bootstrap = ngk_resample(
    shared ~ a + b + c + (1 | id), d,
    replicates = 2, forced = "c"
  ),
  screen = ngk_screen(f, d, keep = 2),
  simulation = ngk_simulate("example2", runs = 2, methods = "lasso"),
  incoherence = ngk_incoherence(x, d$y, active = 1:2, n_lambdas = 5)
)
stopifnot(
  length(results$unequal$noise_columns) > 0,
  length(results$skewed_unequal$noise_columns) > 0,
  results$background$background_share > 0
)

new <- d[5:10, ]
new$a <- new$a + 0.1
new$id[2] <- 99
new$holes[3] <- NA
with_noise <- c("gaussian", "poisson", "negative_binomial", "gamma", "tweedie")
answers <- lapply(names(results), function(name) {
  fit <- results[[name]]
  if (!inherits(fit, "ngk_model")) {
    return(NULL)
  }
  rows <- if (name == "unnamed") unname(as.matrix(new[1:3])) else new
  calls <- list(quote(predict(fit, rows)), quote(fitted(fit)), quote(coef(fit)))
  if (inherits(fit, "ngk")) {
    calls <- c(
      calls, quote(predict(fit, rows, "confidence", 0.9, TRUE, "link")),
      if (name != "loaded") quote(predict(fit, interval = "confidence")),
      if (length(fit$classes) > 0 && fit$family != "cox") {
        quote(predict(fit, rows, type = "class"))
      },
      if (fit$family %in% with_noise) quote(predict(fit, rows, "prediction")),
      if (name == "precision") {
        quote(predict(fit, rows, "prediction", weights = 1:6))
      },
      if (fit$family == "cox") {
        c(
          quote(predict(fit, rows, type = "survival", times = c(0.5, 2))),
          quote(predict(fit, rows, type = "incidence", times = c(0.5, 2)))
        )
      }
    )
  }
  values <- lapply(calls, eval, environment())
  # The numbers of these summaries may change, so only their layout is kept.
  summaries <- if (inherits(fit, "ngk") && fit$method != "paper") {
    expression(
      ngk_contrast(fit), ngk_effect(fit, selected(fit)[1], points = 3),
      ngk_interactions(fit), ngk_explain(fit, rows), ngk_sensitivity(fit),
      ngk_draws(fit, rows, n = 4, seed = 1)
    )
  }
  layouts <- lapply(lapply(summaries, eval, environment()), summary_layout)
  list(
    rows = rows, calls = calls, values = values,
    summaries = summaries, layouts = layouts
  )
})

writeLines(
  c(function_signatures(), result_elements(results)),
  file.path(folder, "interface.txt")
)
saveRDS(
  list(results = results, answers = setNames(answers, names(results)), d = d),
  file.path(folder, "results.rds"),
  compress = "xz"
)
