test_that("Java starts on first use, on the vector path", {
  seen <- in_new_process(function() {
    library(ngk)
    list(early = isNamespaceLoaded("rJava"), info = ngk_info())
  }, env = c(NGK_VECTOR = "", NGK_HEAP = "300m"))
  expect_false(seen$early)
  expect_true(seen$info$vector)
  expect_equal(seen$info$heap_bytes, 300 * 2^20, tolerance = 0.15)
  expect_equal(seen$info$version, format(packageVersion("ngk")))
  expect_output(print(seen$info), "vector path: on")
})

test_that("the core loads from the boot path", {
  expect_true(in_new_process(function() {
    ngk::ngk_info()
    rJava::is.jnull(rJava::.jcall(
      rJava::.jfindClass("ngk.Ngk"), "Ljava/lang/ClassLoader;", "getClassLoader"
    ))
  }))
})

test_that("the portable path agrees, by choice or in another package's JVM", {
  run <- function(foreign) {
    if (foreign) rJava::.jinit()
    fit <- ngk::ngk(mpg ~ ., mtcars, method = "paper", seed = 1)
    list(vector = ngk::ngk_info()$vector, scales = coef(fit))
  }
  known <- list(vector = FALSE, scales = run(FALSE)$scales)
  chosen <- in_new_process(run, FALSE, env = c(NGK_VECTOR = "false"))
  expect_equal(chosen, known, tolerance = 1e-6)
  expect_equal(in_new_process(run, TRUE), known, tolerance = 1e-6)
})

test_that("flags respect the user's, and NGK_HEAP is checked", {
  withr::local_envvar(NGK_HEAP = "2G")
  withr::local_options(java.parameters = c("-Xmx512m", "-XX:+UseG1GC"))
  flags <- jvm_flags(list(modules = "java.base"))
  expect_equal(grep("GC$|Xmx|modules", flags, value = TRUE), c(
    "-Xmx512m", "-XX:+UseG1GC", "-Xmx2048m"
  ))
  for (heap in c("8", "1m", "1.5g", "2 gigs", "99999g")) {
    expect_error(asked_heap(heap), "NGK_HEAP", class = "ngk_java_error")
  }
})

test_that("an old Java is refused with the fix", {
  home <- withr::local_tempdir()
  for (version in c("1.8.0_392", "11.0.2")) {
    line <- paste0("JAVA_VERSION=\"", version, "\"")
    writeLines(line, file.path(home, "release"))
    expect_error(
      require_java_version(java_release(home)$version),
      paste0(version, ".*Java 17 or later.*javareconf")
    )
  }
})

test_that("a fork may start Java, but may not use its parent's", {
  skip_on_os("windows")
  seen <- in_new_process(function() {
    attempt <- function() {
      parallel::mclapply(1:2, mc.cores = 2, function(i) {
        tryCatch(ngk::ngk_info()$version, error = conditionMessage)
      })[[2]]
    }
    loadNamespace("ngk")
    before <- attempt()
    rJava::.jinit()
    foreign <- attempt()
    ngk::ngk_info()
    c(before, foreign, attempt())
  })
  expect_equal(seen[[1]], ngk_info()$version)
  expect_match(seen[2:3], "forked after Java started")
})

test_that("a tiny heap gives an ordinary error, and Java stays usable", {
  seen <- in_new_process(function() {
    attempt <- function(n, p, ...) {
      x <- matrix(stats::runif(n * p), n)
      tryCatch(ngk::ngk(x, x[, 1], ...), ngk_memory_error = conditionMessage)
    }
    list(
      attempt(3000, 3, approximate = FALSE), attempt(2000, 3000),
      attempt(1000, 1700), ngk::selected(attempt(50, 3))
    )
  }, env = c(NGK_HEAP = "32m"))
  expect_match(unlist(seen[1:3]), "NGK_HEAP")
  expect_equal(seen[[4]], "x1")
})

test_that("Ctrl-C ends the Java work and leaves R usable", {
  skip_on_os("windows")
  file <- withr::local_tempfile()
  child <- in_background(function(file) {
    outcome <- tryCatch(
      ngk::ngk_resample(mpg ~ ., mtcars, replicates = 1e6, checkpoint = file),
      interrupt = function(condition) "interrupted"
    )
    threads <- rJava::J("java.lang.Thread")$getAllStackTraces()
    stacks <- rJava::.jcall(threads, "Ljava/util/Collection;", "values")
    stacks <- rJava::.jcall(
      stacks, "[Ljava/lang/Object;", "toArray",
      evalArray = FALSE
    )
    frames <- rJava::.jcall("java/util/Arrays", "S", "deepToString", stacks)
    list(outcome, frames, ngk::selected(ngk::ngk(mpg ~ wt, mtcars)))
  }, file)
  wait_until(function() saved_replicates(file) > 0)
  child$interrupt()
  child$wait(60000)
  seen <- child$get_result()
  expect_equal(seen[-2], list("interrupted", "wt"))
  expect_match(seen[[2]], "getAllStackTraces")
  expect_no_match(seen[[2]], "ngk.internal", fixed = TRUE)
})

test_that("NGK_JVM_TUNING=false leaves the compiler and collector to Java", {
  withr::local_envvar(NGK_JVM_TUNING = "false", NGK_HEAP = "300m")
  flags <- jvm_flags()
  expect_false(any(grepl("Threshold|GC|MaxRAM", flags)))
  expect_true("-Xmx300m" %in% flags)
})
