# Selects the variables that explain ozone in New York's air.
# Usage: Rscript docs/examples/demo.R [directory for the plots]

library(ngk)

directory <- c(commandArgs(trailingOnly = TRUE), ".")[[1]]
dir.create(directory, showWarnings = FALSE, recursive = TRUE)

fit <- ngk(Ozone ~ ., airquality, seed = 1)
print(summary(fit))

cat("\nPredictions with 95% intervals:\n")
print(predict(fit, airquality[1:4, ], interval = "prediction"), digits = 3)

cat("\n")
print(ngk_info())

kinds <- list(selection = NULL, effects = "effects", surface = "surface")
for (name in names(kinds)) {
  file <- file.path(directory, paste0("r-", name, ".png"))
  png(file, width = 1500, height = 800, res = 150)
  plot(fit, kind = kinds[[name]])
  dev.off()
  cat("Saved", file, "\n")
}
