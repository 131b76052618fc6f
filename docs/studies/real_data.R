# Held-out R-squared on real data with 30 shuffled columns added, over 20 random
# splits. The argument is scikit-learn's diabetes data as a CSV file.
library(ngk)

one_split <- function(x, y) {
  copies <- apply(x[, rep_len(seq_len(ncol(x)), 30)], 2, sample)
  colnames(copies) <- paste0("shuffled", 1:30)
  x <- cbind(x, copies)
  test <- sample(nrow(x), nrow(x) %/% 4)
  r2 <- function(predicted) {
    1 - sum((y[test] - predicted)^2) / sum((y[test] - mean(y[test]))^2)
  }
  fit <- ngk(x[-test, ], y[-test])
  lasso <- glmnet::cv.glmnet(x[-test, ], y[-test])
  forest <- ranger::ranger(x = x[-test, ], y = y[-test])
  c(
    size = length(selected(fit)),
    shuffled = sum(startsWith(selected(fit), "shuffled")),
    ngk = r2(predict(fit, x[test, ])),
    glmnet = r2(predict(lasso, x[test, ], s = "lambda.min")),
    ranger = r2(predict(forest, x[test, ])$predictions)
  )
}

report <- function(name, data, response) {
  x <- as.matrix(data[names(data) != response])
  means <- rowMeans(replicate(20, one_split(x, data[[response]])))
  gap <- means[["ngk"]] - max(means[c("glmnet", "ranger")])
  met <- means[["shuffled"]] < 0.5 && gap >= -0.02
  cells <- c(name, sprintf("%.2f", means[1:2]), sprintf("%.3f", means[3:5]))
  cat("|", paste(cells, "|"), if (met) "met" else "**missed**", "|\n")
}

set.seed(20261221)
data("ozone1", package = "earth")
cat(
  "\n### Real data with 30 shuffled columns\n\n",
  "| data | size | shuffled | ngk | cv.glmnet | ranger | target |\n",
  "|", strrep(" --- |", 7), "\n",
  sep = ""
)
report("ozone1", ozone1, "O3")
report("diabetes", read.csv(commandArgs(trailingOnly = TRUE)), "target")
