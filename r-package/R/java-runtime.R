# Finds out which Java rJava will start, without starting it.

java_home <- function() {
  if (.Platform$OS.type == "windows") {
    return(windows_java_home())
  }
  mapped <- read_if_there("/proc/self/maps")
  library <- grep("/libjvm[.]so$", mapped, value = TRUE)
  if (length(library) > 0) {
    # The library is lib/server/libjvm.so under the home.
    return(dirname(dirname(dirname(sub("^[^/]*", "", library[[1]])))))
  }
  if (nzchar(Sys.getenv("JAVA_HOME"))) {
    return(Sys.getenv("JAVA_HOME"))
  }
  if (file.exists("/usr/libexec/java_home")) {
    return(system2("/usr/libexec/java_home", stdout = TRUE)[1])
  }
  dirname(dirname(normalizePath(Sys.which("java"), mustWork = FALSE)))
}

# On Windows rJava never looks at the PATH. It takes the option java.home, then
# JAVA_HOME, then the current version under the first of these registry keys.
windows_java_home <- function(read_key = registry_key) {
  home <- getOption("java.home", Sys.getenv("JAVA_HOME"))
  if (dir.exists(home)) {
    return(home)
  }
  keys <- c("JRE", "JDK", "Java Runtime Environment", "Java Development Kit")
  for (hive in c("HLM", "HCU")) {
    for (key in paste0("Software\\JavaSoft\\", keys)) {
      found <- tryCatch(read_key(key, hive), error = function(e) NULL)
      if (!is.null(found$CurrentVersion)) {
        return(found[[found$CurrentVersion]]$JavaHome %||% "")
      }
    }
  }
  ""
}

# utils has this function only on Windows.
registry_key <- function(key, hive) {
  getExportedValue("utils", "readRegistry")(key, hive, maxdepth = 2)
}

# The version and modules in a runtime's release file; NULL where unknown.
java_release <- function(home) {
  lines <- read_if_there(file.path(home, "release"))
  entry <- function(key) {
    line <- lines[startsWith(lines, paste0(key, "="))]
    unlist(strsplit(gsub("^[^=]*=|\"", "", line), " "))
  }
  list(version = entry("JAVA_VERSION"), modules = entry("MODULES"))
}

java_major <- function(version) {
  as.integer(sub("[^0-9].*", "", version))
}

require_java_version <- function(version) {
  if (isTRUE(java_major(version) < 17)) {
    abort_java(paste("R is using Java", version))
  }
}

abort_java <- function(problem, cause = NULL) {
  abort(
    problem, ", and ngk needs Java 17 or later. Install it (on Debian or ",
    "Ubuntu, 'sudo apt-get install default-jre-headless'), point JAVA_HOME at ",
    "it or run 'sudo R CMD javareconf', and restart R.",
    if (!is.null(cause)) paste("\nThe cause:", conditionMessage(cause)),
    kind = "java"
  )
}
