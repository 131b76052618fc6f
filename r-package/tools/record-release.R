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
  screen = ngk_screen(f, d, keep = 2),
  simulation = ngk_simulate("example2", runs = 2, methods = "lasso"),
  incoherence = ngk_incoherence(x, d$y, active = 1:2, n_lambdas = 5)
)

new <- d[5:10, ]
new$a <- new$a + 0.1
new$id[2] <- 99
new$holes[3] <- NA
with_noise <- c("gaussian", "poisson", "negative_binomial")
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
      if (length(fit$classes) > 0) quote(predict(fit, rows, type = "class")),
      if (fit$family %in% with_noise) quote(predict(fit, rows, "prediction")),
      if (fit$family == "cox") {
        quote(predict(fit, rows, type = "survival", times = c(0.5, 2)))
      }
    )
  }
  values <- lapply(calls, eval, environment())
  list(rows = rows, calls = calls, values = values)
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
