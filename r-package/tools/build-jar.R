# Builds inst/java/ngk.jar, unless the jar there was built from exactly these
# sources, as it is in a distributed tarball. Run from the package's directory.

jar <- "inst/java/ngk.jar"
stamp <- "inst/java/sources.md5"

find_sources <- function() {
  # A checkout without symbolic links has the sources only in java-core.
  roots <- c("java", "../java-core")
  root <- Find(has_sources, roots)
  if (is.null(root)) {
    root <- Find(has_sources, fetch_sources())
  }
  if (is.null(root)) {
    stop(
      "The Java sources of ngk are missing. Install from a whole checkout, ",
      "or from the source tarball.",
      call. = FALSE
    )
  }
  root
}

has_sources <- function(root) {
  dir.exists(file.path(root, "src/main/java"))
}

# remotes::install_git() takes this folder out of its checkout, and records in
# DESCRIPTION the commit that it came from.
fetch_sources <- function() {
  origin <- c(read.dcf("DESCRIPTION", c("RemoteUrl", "RemoteSha")))
  if (anyNA(origin) || !nzchar(Sys.which("git"))) {
    return(NULL)
  }
  checkout <- tempfile("ngk-sources")
  dir.create(checkout)
  git <- function(...) system2("git", shQuote(c("-C", checkout, ...)))
  git("init", "-q")
  git("fetch", "-q", "--depth", "1", "--", origin)
  git("checkout", "-q", "FETCH_HEAD", "--", "java-core")
  file.path(checkout, "java-core")
}

fingerprint <- function(root) {
  main <- list.files(file.path(root, "src/main"), recursive = TRUE)
  files <- c("pom.xml", file.path("src/main", sort(main, method = "radix")))
  paste(tools::md5sum(file.path(root, files)), files)
}

require_build_tools <- function() {
  home <- Sys.getenv("JAVA_HOME")
  javac <- if (nzchar(home)) file.path(home, "bin", "javac") else "javac"
  absent <- c("Maven", "a JDK")[!nzchar(Sys.which(c("mvn", javac)))]
  if (length(absent) > 0) {
    stop(
      "Building ngk from its sources needs ", paste(absent, collapse = " and "),
      ". On Debian or Ubuntu run 'sudo apt-get install default-jdk maven'; ",
      "on macOS 'brew install openjdk maven'. If JAVA_HOME is set, it must ",
      "name a JDK. The distributed tarball needs only a Java runtime.",
      call. = FALSE
    )
  }
}

build <- function(root) {
  work <- tempfile("ngk-jar")
  dir.create(file.path(work, "src"), recursive = TRUE)
  file.copy(file.path(root, "pom.xml"), work)
  file.copy(
    file.path(root, "src/main"), file.path(work, "src"),
    recursive = TRUE
  )
  message("Building ngk.jar with Maven")
  pom <- shQuote(file.path(work, "pom.xml"))
  arguments <- c("-q", "-B", "-Dmaven.test.skip", "package", "-f", pom)
  if (system2(Sys.which("mvn"), arguments) != 0) {
    stop(
      "Maven could not build ngk.jar; its output is above. It needs a JDK of ",
      "version 17 or later (see 'mvn -version'), and the network once.",
      call. = FALSE
    )
  }
  dir.create(dirname(jar), recursive = TRUE, showWarnings = FALSE)
  stopifnot(file.copy(file.path(work, "target/ngk.jar"), jar, overwrite = TRUE))
  notices <- list.files(
    file.path(root, "src/main/resources/META-INF"), "^(LICENSE|NOTICE)",
    full.names = TRUE
  )
  stopifnot(file.copy(notices, dirname(jar), overwrite = TRUE))
}

root <- find_sources()
sources <- fingerprint(root)
if (!all(file.exists(jar, stamp)) || !identical(readLines(stamp), sources)) {
  unlink(c(jar, stamp))
  require_build_tools()
  build(root)
  writeLines(sources, stamp)
}
