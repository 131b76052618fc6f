# Prints the limits of each column's contrast between its quartiles, from mgcv's
# additive model. The file's first column is the response.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.table(arguments[1])
columns <- names(rows)[-1]
fit <- mgcv::bam(
  reformulate(sprintf("s(%s)", columns), "V1"),
  data = rows,
  family = if (all(rows$V1 %in% 0:1)) binomial else gaussian
)
reach <- qnorm((1 + as.numeric(arguments[2])) / 2)
for (name in columns) {
  ends <- rows[c(1, 1), ]
  ends[[name]] <- quantile(rows[[name]], c(0.25, 0.75))
  weights <- drop(diff(predict(fit, ends, type = "lpmatrix")))
  error <- sqrt(drop(weights %*% vcov(fit) %*% weights))
  cat(sum(weights * coef(fit)) + c(-reach, reach) * error, "\n")
}
