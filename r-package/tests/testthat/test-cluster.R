d <- example_data()
resample <- function(...) {
  ngk_resample(y ~ ., d, replicates = 13, size = 30, seed = 1, ...)$frequencies
}
simulate <- function(...) {
  ngk_simulate("example2", runs = 3, methods = "lasso", seed = 1, ...)$runs$se
}

test_that("a socket cluster gives the local result and a full checkpoint", {
  cluster <- local_cluster()
  file <- withr::local_tempfile()
  expect_identical(resample(cluster = cluster, checkpoint = file), resample())
  expect_equal(saved_replicates(file), 13)
  expect_identical(resample(cluster = cluster, checkpoint = file), resample())
  expect_identical(simulate(cluster = cluster), simulate())
  used <- parallel::clusterEvalQ(cluster, isNamespaceLoaded("rJava"))
  expect_equal(used, list(TRUE, TRUE))
})

test_that("a multisession plan gives the local result", {
  skip_on_cran()
  skip_if_not_installed("future")
  withr::local_options(parallelly.localhost.hostname = "127.0.0.1")
  old <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(old))
  expect_identical(resample(cluster = "future"), resample())
  expect_identical(simulate(cluster = "future"), simulate())
})

test_that("a worker's error is raised with its cause", {
  cluster <- local_cluster()
  parallel::clusterEvalQ(cluster, Sys.setenv(NGK_HEAP = "lots"))
  expect_error(
    resample(cluster = cluster), "worker failed: NGK_HEAP",
    class = "ngk_cluster_error"
  )
  expect_input_error(resample(cluster = 2), "makeCluster")
})

test_that("a cluster with unread results is refused", {
  cluster <- local_cluster()
  # The first worker interrupts this process while it waits.
  skip_on_os("windows")
  tryCatch(
    parallel::clusterCall(cluster[1], eval, bquote({
      tools::pskill(.(Sys.getpid()), tools::SIGINT)
      Sys.sleep(1)
    })),
    interrupt = function(condition) NULL
  )
  expect_error(resample(cluster = cluster), "interrupted call")
})
