heap_megabytes <- function(parameters = NULL, ...) {
  in_new_process(function(parameters) {
    options(java.parameters = parameters)
    tryCatch(
      ngk::ngk_info()$heap_bytes / 2^20,
      ngk_java_error = conditionMessage
    )
  }, parameters, env = c(NGK_HEAP = "", ...))
}

# A system of which each argument is one file.
local_system <- function(..., frame = parent.frame()) {
  root <- withr::local_tempdir(.local_envir = frame)
  files <- list(...)
  for (name in names(files)) {
    file <- file.path(root, name)
    dir.create(dirname(file), showWarnings = FALSE, recursive = TRUE)
    writeLines(files[[name]], file)
  }
  root
}

test_that("a collector and heap from any source are respected", {
  seen <- c(
    heap_megabytes(JAVA_TOOL_OPTIONS = "-XX:+UseG1GC '-Xmx100m'"),
    heap_megabytes(`_JAVA_OPTIONS` = "-XX:+UseSerialGC -Xmx100m"),
    heap_megabytes("-Xmx512m"),
    heap_megabytes(JAVA_TOOL_OPTIONS = "-XX:MaxRAM=1g -XX:MaxRAMPercentage=30")
  )
  expect_lt(max(abs(seen / c(100, 100, 512, 307) - 1)), 0.15)
})

test_that("settings that Java refuses are an error, and R lives on", {
  expect_match(heap_megabytes(c("-Xms2g", "-Xmx1g")), "refuses.*heap size")
  expect_match(
    heap_megabytes("-XX:+UseG1GC", `_JAVA_OPTIONS` = "-XX:+UseSerialGC"),
    "refuses.*collectors"
  )
})

test_that("heap advice names the setting that would work", {
  advice <- function(foreign) {
    if (foreign) rJava::.jinit(parameters = "-Xmx32m")
    x <- matrix(stats::runif(9000), 3000)
    tryCatch(
      ngk::ngk(x, x[, 1], method = "paper"),
      ngk_memory_error = conditionMessage
    )
  }
  foreign <- in_new_process(advice, TRUE)
  expect_match(foreign, "java.parameters = \"-Xmx[0-9]+g\".*another package")
  site <- in_new_process(advice, FALSE, env = c(`_JAVA_OPTIONS` = "-Xmx32m"))
  expect_match(site, "-Xmx[0-9]+g in _JAVA_OPTIONS")
  expect_no_match(c(foreign, site), "NGK_HEAP")
})

test_that("the tightest limits of nested control groups count", {
  second <- local_system(
    `proc/self/cgroup` = "0::/slurm/job/task",
    `proc/self/mountinfo` = "4 3 0:9 / /cg rw shared:4 - cgroup2 cgroup2 rw",
    `cg/slurm/memory.max` = "8000", `cg/slurm/cpu.max` = "250000 100000",
    `cg/slurm/job/memory.max` = "4000", `cg/slurm/job/task/memory.max` = "max",
    `cg/slurm/job/task/cpu.max` = "max 100000"
  )
  expect_equal(job_limits(second), list(bytes = 4000, cores = 3))
  first <- local_system(
    `proc/self/cgroup` = c("5:cpuset:/", "4:memory:/box/a", "3:cpu,cpuacct:/a"),
    `proc/self/mountinfo` = c(
      "1 3 0:7 / /set rw - cgroup cgroup rw,cpuset",
      "2 3 0:8 /box /mem rw - cgroup cgroup rw,memory",
      "3 3 0:9 / /cpu rw - cgroup cgroup rw,cpu,cpuacct"
    ),
    `mem/memory.limit_in_bytes` = "9000",
    `mem/a/memory.limit_in_bytes` = "7000",
    `cpu/cpu.cfs_quota_us` = "200", `cpu/cpu.cfs_period_us` = "100",
    `cpu/a/cpu.cfs_quota_us` = "-1", `cpu/a/cpu.cfs_period_us` = "100"
  )
  expect_equal(job_limits(first), list(bytes = 7000, cores = 2))
  expect_equal(job_limits(local_system()), list(bytes = Inf, cores = Inf))
})

test_that("the heap and all threads follow the job's limits", {
  skip_if_not(is_linux())
  seen <- in_new_process(function() {
    limits <- function() list(bytes = 2^30, cores = 1)
    utils::assignInNamespace("job_limits", limits, "ngk")
    ngk::ngk_info()
  }, env = c(NGK_HEAP = ""))
  expect_equal(seen$heap_bytes, 2^29, tolerance = 0.15)
  expect_equal(seen$threads, 1)
  withr::local_envvar(OMP_NUM_THREADS = "1")
  capped <- c("-XX:ParallelGCThreads=1", "-XX:CICompilerCount=2")
  expect_equal(intersect(jvm_flags(), capped), capped)
})

test_that("the collector suits the version of Java", {
  collector <- function(version) {
    grep("GC$", jvm_flags(list(version = version)), value = TRUE)
  }
  expect_equal(collector("17.0.15"), "-XX:+UseParallelGC")
  expect_equal(collector("21.0.2"), "-XX:+UseG1GC")
})

test_that("accented paths and names work in the C locale", {
  skip_if_not(is_linux() && l10n_info()[["UTF-8"]])
  library <- file.path(withr::local_tempdir(), "biblioth\u00e8que")
  dir.create(library)
  file.copy(find.package(c("ngk", "rJava")), library, recursive = TRUE)
  seen <- in_new_process(function() {
    library <- Sys.getenv("ACCENTED")
    .libPaths(c(library, .libPaths()))
    cars <- stats::setNames(mtcars[c("mpg", "wt")], c("y", basename(library)))
    fit <- ngk::ngk(y ~ ., cars)
    copy <- ngk::ngk_load(ngk::ngk_save(fit, file.path(library, "model")))
    list(
      startsWith(find.package("ngk"), library), Sys.getlocale("LC_CTYPE"),
      ngk::selected(copy), all.equal(predict(fit, cars), predict(copy, cars))
    )
  }, env = c(LC_ALL = "C", ACCENTED = library))
  expect_equal(seen, list(TRUE, "C", basename(library), TRUE))
  expect_true(file.exists(file.path(library, "model")))
})

test_that("R still saves its workspace on SIGUSR2", {
  skip_if_not(is_linux())
  folder <- withr::local_tempdir()
  child <- in_background(function(folder) {
    setwd(folder)
    ngk::ngk_info()
    tools::pskill(Sys.getpid(), tools::SIGUSR2)
    Sys.sleep(5)
  }, folder)
  child$wait(60000)
  expect_true(file.exists(file.path(folder, ".RData")))
})

test_that("forked workers are refused with the remedy", {
  skip_on_os("windows")
  skip_if_not_installed("future")
  seen <- in_new_process(function() {
    future::plan("multicore", workers = 2)
    tryCatch(
      ngk::ngk_resample(mpg ~ wt, mtcars, replicates = 4, cluster = "future"),
      ngk_cluster_error = conditionMessage
    )
  }, env = c(R_PARALLELLY_FORK_ENABLE = "true"))
  expect_match(seen, "forked.*multisession")
})

test_that("no installed Java prints a warning", {
  skip_without_processes()
  homes <- unique(normalizePath(Sys.glob("/usr/lib/jvm/*/lib/server")))
  homes <- Filter(function(home) {
    isTRUE(java_major(java_release(home)$version) >= 17)
  }, dirname(dirname(homes)))
  skip_if(length(homes) == 0)
  for (home in homes) {
    log <- withr::local_tempfile()
    version <- callr::r(
      function() {
        ngk::ngk(mpg ~ wt, mtcars)
        ngk::ngk_info()$java_version
      },
      env = c(JAVA_HOME = home, R_JAVA_LD_LIBRARY_PATH = NA),
      stdout = log, stderr = "2>&1"
    )
    expect_equal(java_major(version), java_major(java_release(home)$version))
    printed <- grep("incubator", readLines(log), value = TRUE, invert = TRUE)
    expect_equal(printed, character())
  }
})

test_that("a limit on addresses never ends R", {
  skip_on_cran()
  skip_if_not(is_linux())
  under <- function(kilobytes) {
    code <- "cat(tryCatch(ngk::ngk_info()$version, error = conditionMessage))"
    withr::local_envvar(
      NGK_HEAP = "", OMP_NUM_THREADS = "1",
      R_LIBS = paste(.libPaths(), collapse = ":")
    )
    system(intern = TRUE, ignore.stderr = TRUE, paste(
      "ulimit -v", kilobytes, ";", file.path(R.home("bin"), "Rscript"), "-e",
      shQuote(code)
    ))
  }
  expect_equal(under("3000000"), ngk_info()$version)
  expect_match(under("1200000"), "ulimit -v")
  withr::local_envvar(NGK_HEAP = "2g")
  expect_error(jvm_flags(free = 3000), "smaller heap", class = "ngk_java_error")
})

test_that("on Windows the option, JAVA_HOME and the registry count in turn", {
  registry <- function(key, hive) {
    stopifnot(endsWith(key, "JDK"))
    list(CurrentVersion = "21", `21` = list(JavaHome = "C:/jdk"))
  }
  withr::local_envvar(JAVA_HOME = "gone")
  expect_equal(windows_java_home(registry), "C:/jdk")
  withr::local_envvar(JAVA_HOME = tempdir())
  expect_equal(windows_java_home(registry), tempdir())
  withr::local_options(java.home = R.home())
  expect_equal(windows_java_home(registry), R.home())
})

test_that("R CMD check's limit holds for Java's own threads", {
  withr::local_envvar(`_R_CHECK_LIMIT_CORES_` = "TRUE", OMP_NUM_THREADS = "")
  skip_if(machine_cores() < 2)
  flags <- jvm_flags(limits = list(bytes = Inf, cores = Inf))
  capped <- c("-XX:ActiveProcessorCount=2", "-XX:ParallelGCThreads=2")
  expect_equal(intersect(flags, capped), capped)
})

test_that("Java 26 is not given the flag that it has dropped", {
  flags <- function(version) {
    jvm_flags(list(version = version), list(bytes = 2^30, cores = 1))
  }
  expect_match(flags("25"), "MaxRAM=", all = FALSE)
  expect_no_match(flags("26"), "MaxRAM=")
})

test_that("the compiler's flags concern ngk's classes alone", {
  confined <- "^-XX:CompileCommand=(quiet$|[A-Za-z]+,ngk[.])"
  expect_match(compiler_flags(), confined)
})
