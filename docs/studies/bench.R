# Times ngk from R. The argument, "glmnet" or "ranger", names the peer.
Sys.setenv(NGK_HEAP = "2g")
library(ngk)

seconds <- function(call) {
  start <- Sys.time()
  call()
  as.numeric(Sys.time() - start, units = "secs")
}

row <- function(...) cat("|", paste(c(...), "|"), "\n")

# The two calls take turns, so that a drift in speed hits both alike.
compare <- function(work, ours, peer, theirs, repeats, limit) {
  rounds <- replicate(repeats, c(seconds(ours), seconds(theirs)))
  times <- apply(rounds, 1, median)
  ratio <- times[[1]] / times[[2]]
  row(
    work, sprintf("%.3f", times[[1]]), peer, sprintf("%.3f", times[[2]]),
    sprintf("%.2f", ratio), paste0(limit, if (ratio > limit) ": **missed**")
  )
}

heading <- function(title) {
  cat("\n###", title, "\n\n")
  row("work", "ngk, s", "beside", "s", "ratio", "target")
  row(rep("---", 6))
}

draw <- function(n, p, seed = 1) {
  data <- ngk_data("friedman1", n = n, p = p, seed = seed)
  list(x = as.matrix(data$X), y = data$y)
}

# The same fit on data that are already in Java.
in_java <- function(data, method, kernel) {
  rows <- rJava::.jarray(data$x, dispatch = TRUE)
  inside <- rJava::J("ngk.Data")$of(rows, data$y)
  options <- rJava::J("ngk.Options")$defaults()$method(method)$kernel(kernel)
  function() rJava::.jcall("ngk/Ngk", "Lngk/Fit;", "fit", inside, options)
}

beside_glmnet <- function() {
  heading("From R")
  d <- draw(2048, 200)
  linear <- function() ngk(d$x, d$y, method = "paper", kernel = "linear")
  path <- function() glmnet::glmnet(d$x, d$y)
  compare("paper, linear, 2,048 x 200", linear, "glmnet", path, 100, 2)
  linear_selected <- paste("linear:", toString(selected(linear())))
  for (n in c(200, 500)) {
    d <- draw(n, 50)
    compare(
      paste("COSSO,", n, "x 50"), function() ngk_cosso(d$x, d$y),
      "cv.glmnet", function() glmnet::cv.glmnet(d$x, d$y), 25, 5
    )
  }
  cosso_selected <- paste("COSSO:", toString(selected(ngk_cosso(d$x, d$y))))
  d <- draw(1000, 200)
  java <- in_java(d, "paper", "linear")
  compare("paper, linear, 1,000 x 200", linear, "Java", java, 200, 1.1)
  java <- in_java(d, "refined", "gaussian")
  default <- function() ngk(d$x, d$y)
  compare("default, 1,000 x 200", default, "Java", java, 5, 1.1)
  cat("\nSelected by", linear_selected, "and by", cosso_selected, "\n")
}

beside_ranger <- function() {
  heading("100,000 rows of friedman1 in a 2 GB heap")
  d <- draw(1e5, 50)
  test <- draw(1e4, 50, seed = 2)
  fits <- new.env()
  compare(
    "default fit", function() fits$ngk <- ngk(d$x, d$y), "ranger",
    function() fits$forest <- ranger::ranger(x = d$x, y = d$y, verbose = FALSE),
    1, 0.2
  )
  error <- function(predicted) sprintf("%.3f", mean((test$y - predicted)^2))
  cat(
    "\nSelected:", selected(fits$ngk),
    "\nTest error: ngk", error(predict(fits$ngk, test$x)),
    "ranger", error(predict(fits$forest, test$x)$predictions), "\n"
  )
}

switch(commandArgs(trailingOnly = TRUE),
  glmnet = beside_glmnet(),
  ranger = beside_ranger()
)
