# A file of the repository, which is absent when the package is checked alone.
repository_file <- function(...) {
  root <- test_path("..", "..", "..")
  skip_if_not(dir.exists(file.path(root, "java-core")), "needs the repository")
  normalizePath(file.path(root, ...))
}

fixture <- function(...) {
  repository_file("java-core", "src", "test", "resources", ...)
}

# y depends on a and b, and not on c, d or site.
example_data <- function(n = 80) {
  withr::local_seed(1)
  d <- data.frame(
    a = runif(n, 1, 3), b = runif(n), c = runif(n), d = runif(n),
    site = sample(c("north", "east", "West"), n, replace = TRUE)
  )
  d$y <- 3 * sin(2 * d$a) + 8 * (d$b - 0.5)^2 + rnorm(n, sd = 0.2)
  d
}

expect_input_error <- function(code, pattern) {
  expect_error(code, pattern, class = "ngk_input_error")
}

skip_without_processes <- function() {
  skip_on_cran()
  skip_if_not_installed("callr")
}

in_new_process <- function(fun, ..., env = character()) {
  skip_without_processes()
  callr::r(fun, list(...), env = c(callr::rcmd_safe_env(), env), timeout = 120)
}

in_background <- function(fun, ..., frame = parent.frame()) {
  skip_without_processes()
  process <- callr::r_bg(fun, list(...))
  withr::defer(process$kill(), frame)
  process
}

wait_until <- function(condition) {
  for (attempt in 1:1200) {
    if (condition()) {
      return(invisible())
    }
    Sys.sleep(0.05)
  }
  stop("Gave up waiting.")
}

local_cluster <- function(frame = parent.frame()) {
  skip_on_cran()
  cluster <- parallel::makeCluster(2, master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cluster), frame)
  cluster
}

saved_replicates <- function(checkpoint) {
  if (!file.exists(checkpoint)) {
    return(0)
  }
  length(jsonlite::fromJSON(checkpoint)$numbers$replicates)
}

fitters <- list(ngk = ngk, cosso = ngk_cosso, lasso = ngk_lasso)

# As an editor would, with a byte order mark.
save_as <- function(text, file, encoding) {
  marked <- paste0("\ufeff", paste(text, collapse = "\n"))
  writeBin(iconv(marked, "UTF-8", encoding, toRaw = TRUE)[[1]], file)
}
