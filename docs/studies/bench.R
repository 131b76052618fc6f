# Times ngk from R. The arguments are a section, the number of repeats, and for
# the section "first" a table whose last column is the response.
library(ngk)

arguments <- commandArgs(trailingOnly = TRUE)
repeats <- as.integer(arguments[[2]])

seconds <- function(call) {
  start <- Sys.time()
  call()
  as.numeric(Sys.time() - start, units = "secs")
}

row <- function(...) cat("|", paste(c(...), "|"), "\n")

heading <- function(title, ...) {
  cat("\n###", title, "\n\n")
  row(...)
  row(rep("---", ...length()))
}

# The two calls take turns, so that a drift in speed hits both alike.
compare <- function(work, ours, peer, theirs, repeats) {
  rounds <- replicate(repeats, c(seconds(ours), seconds(theirs)))
  times <- apply(rounds, 1, median)
  row(
    work, sprintf("%.3f", times[[1]]), peer, sprintf("%.3f", times[[2]]),
    sprintf("%.2f", times[[1]] / times[[2]])
  )
}

comparison <- function(title) {
  heading(title, "work", "ngk, s", "beside", "s", "ratio")
}

draw <- function(n, p) {
  data <- ngk_data("friedman1", n = n, p = p, seed = 1000)
  list(x = as.matrix(data$X), y = data$y)
}

wide <- function() {
  d <- draw(500, 20000)
  loadNamespace("glmnet")
  fits <- new.env()
  ours <- function() fits$ngk <- ngk(d$x, d$y)
  theirs <- function() fits$lasso <- glmnet::cv.glmnet(d$x, d$y)
  comparison("friedman1 at 500 x 20,000, from R")
  compare("first call", ours, "cv.glmnet", theirs, 1)
  compare("warm call", ours, "cv.glmnet", theirs, repeats)
  lasso <- which(coef(fits$lasso)[-1] != 0)
  cat(
    "\nngk selects ", toString(selected(fits$ngk)), ". cv.glmnet selects ",
    sum(lasso <= 5), " of x1 to x5, and ", sum(lasso > 5), " others.\n",
    sep = ""
  )
}

latency <- function() {
  heading(
    "One row from R, ms", "training rows", "first prediction", "later ones",
    "first interval", "later ones"
  )
  milliseconds <- function(call) {
    first <- seconds(call)
    later <- replicate(30 * repeats, seconds(call))
    sprintf("%.2f", 1000 * c(first, median(later)))
  }
  for (n in c(200L, 2000L, 100000L)) {
    d <- draw(n, 20)
    fit <- ngk(d$x, d$y)
    new <- d$x[1, , drop = FALSE]
    row(
      format(n, big.mark = ","), milliseconds(function() predict(fit, new)),
      milliseconds(function() predict(fit, new, interval = "prediction"))
    )
  }
}

comparators <- function() {
  comparison("The comparators, from R")
  d <- draw(2048, 200)
  compare(
    "paper, linear, 2,048 x 200",
    function() ngk(d$x, d$y, method = "paper", kernel = "linear"),
    "glmnet", function() glmnet::glmnet(d$x, d$y), 30 * repeats
  )
  for (n in c(200, 500)) {
    d <- draw(n, 50)
    compare(
      paste("COSSO,", n, "x 50"), function() ngk_cosso(d$x, d$y),
      "cv.glmnet", function() glmnet::cv.glmnet(d$x, d$y), 8 * repeats
    )
  }
}

first <- function() {
  table <- read.csv(arguments[[3]], na.strings = "", stringsAsFactors = TRUE)
  x <- table[-ncol(table)]
  cat(seconds(function() ngk(x, table$y, na.action = na.pass)))
}

switch(arguments[[1]],
  first = first(),
  wide = wide(),
  latency = latency(),
  comparators = comparators()
)
