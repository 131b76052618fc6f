# Builds the source tarball into a directory, runs R CMD check on it, and fits a
# model after installing it, and the last commit by git URL, in clean libraries.
# Usage, from the top of the repository:
#   Rscript r-package/tools/check-dist.R <directory>

run <- function(program, arguments, directory, env = character()) {
  old <- setwd(directory)
  on.exit(setwd(old))
  command <- file.path(R.home("bin"), program)
  if (system2(command, shQuote(arguments), env = env) != 0) {
    stop("Failed: ", program, " ", toString(arguments), call. = FALSE)
  }
}

scratch <- function(name) {
  directory <- tempfile(name)
  dir.create(directory)
  directory
}

# A PATH on which Maven and the compiler fail, as if only a runtime were there.
runtime_only <- function() {
  stubs <- file.path(scratch("path"), c("mvn", "javac"))
  for (stub in stubs) {
    writeLines(c("#!/bin/sh", "exit 1"), stub)
  }
  Sys.chmod(stubs, "755")
  paste0("PATH=", shQuote(paste0(dirname(stubs[[1]]), ":", Sys.getenv("PATH"))))
}

build_tarball <- function(checkout, output) {
  package <- file.path(checkout, "r-package")
  work <- scratch("build")
  run("Rscript", "tools/build-jar.R", package)
  run("R", c("CMD", "build", package), work)
  built <- list.files(work, "[.]tar[.]gz$", full.names = TRUE)
  needed <- c(
    "ngk/inst/java/ngk.jar", "ngk/inst/java/NOTICE", "ngk/inst/java/LICENSE",
    "ngk/java/pom.xml",
    "ngk/java/src/main/java/ngk/Ngk.java", "ngk/inst/doc/ngk.html"
  )
  stopifnot(
    needed %in% utils::untar(built, list = TRUE),
    file.copy(built, output, overwrite = TRUE)
  )
  file.path(output, basename(built))
}

check_tarball <- function(tarball) {
  work <- scratch("check")
  # With an empty repository, the check asks no server about dependencies.
  contrib <- file.path(work, "src", "contrib")
  dir.create(contrib, recursive = TRUE)
  file.create(file.path(contrib, "PACKAGES"))
  profile <- file.path(work, "profile.R")
  repository <- deparse(c(CRAN = paste0("file://", work)))
  writeLines(paste0("options(repos = ", repository, ")"), profile)
  env <- c(runtime_only(), paste0("R_PROFILE_USER=", shQuote(profile)))
  run("R", c("CMD", "check", "--no-manual", tarball), work, env)
  log <- readLines(file.path(work, "ngk.Rcheck", "00check.log"))
  if (!"Status: OK" %in% log) {
    stop("R CMD check is not clean.", call. = FALSE)
  }
}

install_and_fit <- function(install, env = character()) {
  library <- scratch("library")
  script <- tempfile(fileext = ".R")
  fit <- quote({
    library(ngk, lib.loc = .libPaths()[[1]])
    fit <- ngk(Ozone ~ ., airquality, seed = 1)
    print(fit)
    stopifnot("Temp" %in% selected(fit), ngk_info()$vector)
  })
  writeLines(c(deparse(install), deparse(fit)), script)
  run("Rscript", script, library, c(env, paste0("R_LIBS=", shQuote(library))))
}

output <- commandArgs(trailingOnly = TRUE)
if (length(output) != 1) {
  stop("Give the directory for the tarball.", call. = FALSE)
}
dir.create(output, showWarnings = FALSE, recursive = TRUE)
checkout <- normalizePath(".")
tarball <- build_tarball(checkout, normalizePath(output))
check_tarball(tarball)
install_and_fit(
  bquote(install.packages(.(tarball), repos = NULL, type = "source")),
  runtime_only()
)
# Without symbolic links, as git is set up on Windows.
install_and_fit(
  bquote(remotes::install_git(
    .(paste0("file://", checkout)),
    subdir = "r-package", git = "external", dependencies = FALSE, force = TRUE
  )),
  c(
    "GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=core.symlinks",
    "GIT_CONFIG_VALUE_0=false"
  )
)
cat("Built and checked", tarball, "\n")
