# The peers that live in R, for r_peers.py. Each line of input names a peer and
# a folder of data. The result goes to that folder, and its seconds to output.
# Needs r-cran-glmnet, r-cran-susier, r-cran-ranger, r-cran-mass, r-cran-lme4,
# r-cran-nlme, r-cran-survival, r-cran-nnet and r-cran-quantreg.

threads <- as.integer(Sys.getenv("OMP_NUM_THREADS", "0"))

# Each peer takes all rows of x, of which the first length(y) are for training.
lasso <- function(family) {
  function(x, y) {
    x <- model.matrix(~., x)[, -1]
    train <- seq_along(y)
    fit <- glmnet::cv.glmnet(x[train, ], y, family = family)
    predict(fit, x[-train, ], s = "lambda.min", type = "response")
  }
}

forest <- function(classes) {
  function(x, y) {
    train <- seq_along(y)
    fit <- ranger::ranger(
      x = x[train, ], y = if (classes) factor(y) else y, probability = classes,
      respect.unordered.factors = "order", verbose = FALSE,
      num.threads = threads
    )
    if (nrow(x) == length(y)) {
      return(0) # Only the fit is being timed.
    }
    predicted <- predict(fit, x[-train, ], num.threads = threads)$predictions
    if (classes) predicted[, levels(factor(y))] else predicted
  }
}

# The standard deviations of a mixed model's terms, largest first.
spreads <- function(formula) {
  function(x, y) {
    fit <- lme4::lmer(formula, cbind(x, y = y))
    sort(unlist(lapply(lme4::VarCorr(fit), attr, "stddev")), decreasing = TRUE)
  }
}

peers <- list(
  slopes = spreads(y ~ x1 + (x1 | x2)),
  two_groupings = spreads(y ~ x1 + (1 | x2) + (1 | x3)),
  # The correlation of the noise one unit of x2 apart, within levels of x3.
  gls = function(x, y) {
    serial <- nlme::corCAR1(form = ~ x2 | x3)
    fit <- nlme::gls(y ~ x1, cbind(x, y = y), correlation = serial)
    coef(fit$modelStruct$corStruct, unconstrained = FALSE)
  },
  glmer = function(x, y) {
    fit <- lme4::glmer(y ~ x1 + x2 + (1 | x3), cbind(x, y = y), binomial)
    lme4::fixef(fit)[-1]
  },
  lasso_gaussian = lasso("gaussian"),
  lasso_binomial = lasso("binomial"),
  forest_regression = forest(classes = FALSE),
  forest_classes = forest(classes = TRUE),
  negative_binomial = function(x, y) {
    train <- seq_along(y)
    fit <- MASS::glm.nb(y ~ ., cbind(x[train, ], y = y))
    predict(fit, x[-train, ], type = "response")
  },
  ordinal = function(x, y) {
    train <- seq_along(y)
    fit <- MASS::polr(factor(y) ~ ., cbind(x[train, ], y = y))
    predict(fit, x[-train, ], type = "probs")
  },
  lasso_selection = function(x, y) {
    fit <- glmnet::cv.glmnet(as.matrix(x), y)
    as.numeric(coef(fit, s = "lambda.1se")[-1] != 0)
  },
  # The default of 10 effects would be too few for the densest design.
  susie = function(x, y) {
    fit <- susieR::susie(as.matrix(x), y, L = max(10, ncol(x) %/% 5))
    best <- vapply(fit$sets$cs, function(set) set[which.max(fit$pip[set])], 1)
    cbind(fit$pip, fit$pip > 0.5 | seq_along(x) %in% best)
  },
  # Slopes of the linear models. Weights and events come as the last column.
  lm = function(x, y) coef(lm(y ~ ., x[-ncol(x)], weights = x[[ncol(x)]]))[-1],
  glm = function(x, y) coef(glm(y ~ ., poisson(), x))[-1],
  glm.nb = function(x, y) coef(MASS::glm.nb(y ~ ., x))[-1],
  coxph = function(x, y) {
    coef(survival::coxph(survival::Surv(y, x[[ncol(x)]]) ~ ., x[-ncol(x)]))
  },
  multinom = function(x, y) {
    t(coef(nnet::multinom(factor(y) ~ ., x, reltol = 1e-14))[, -1])
  },
  rq = function(x, y) coef(quantreg::rq(y ~ ., tau = 0.9, data = x))[-1],
  subject_sd = function(x, y) {
    fit <- lme4::lmer(y ~ x1 + (1 | x2), cbind(x, y = y))
    attr(lme4::VarCorr(fit)$x2, "stddev")
  }
)

input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  request <- strsplit(line, "\t")[[1]]
  path <- function(name) file.path(request[[2]], name)
  x <- read.csv(path("x.csv"), stringsAsFactors = TRUE)
  y <- scan(path("y.txt"), quiet = TRUE)
  set.seed(1000)
  time <- system.time(capture.output(result <- peers[[request[[1]]]](x, y)))
  write.table(result, path("result.txt"), row.names = FALSE, col.names = FALSE)
  cat(time[["elapsed"]], "\n")
  flush(stdout())
}
