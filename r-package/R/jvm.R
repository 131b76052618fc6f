jvm <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  jvm$loaded_in <- Sys.getpid()
}

start_jvm <- function() {
  if (identical(jvm$started_in, Sys.getpid())) {
    return(invisible())
  }
  load_rjava()
  if (rJava::.jniInitialized) {
    refuse_fork()
  } else {
    release <- java_release(java_home())
    # An old Java would end the R process on seeing the flags.
    require_java_version(release$version)
    flags <- jvm_flags(release$modules)
    tryCatch(
      rJava::.jinit(parameters = flags),
      error = function(e) abort_java("Java did not start", e)
    )
  }
  require_java_version(
    rJava::.jcall("java/lang/System", "S", "getProperty", "java.version")
  )
  rJava::.jaddClassPath(jar_file())
  runtime <- rJava::.jcall(
    "java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime"
  )
  jvm$heap <- rJava::.jcall(runtime, "J", "maxMemory")
  jvm$started_in <- Sys.getpid()
}

load_rjava <- function() {
  tryCatch(
    loadNamespace("rJava"),
    error = function(e) abort_java("rJava could not load Java", e)
  )
}

jar_file <- function() {
  jar <- system.file("java", "ngk.jar", package = "ngk")
  if (!nzchar(jar)) {
    abort("ngk.jar is missing. Install ngk again.", kind = "java")
  }
  jar
}

# A fork copies the JVM without its threads, so any call into it may hang.
refuse_fork <- function() {
  if (!is.null(jvm$started_in) || inherited_jvm()) {
    abort(
      "ngk cannot run in a process that was forked after Java started, as by ",
      "mclapply() or a multicore plan. Use parallel::makeCluster() or ",
      "future::plan(\"multisession\"), or let ngk use its own threads.",
      kind = "java"
    )
  }
}

# Whether a JVM that another package started belongs to a parent process.
inherited_jvm <- function() {
  threads <- list.files("/proc/self/task")
  if (length(threads) == 0) {
    return(jvm$loaded_in != Sys.getpid())
  }
  names <- lapply(file.path("/proc/self/task", threads, "comm"), read_if_there)
  !any(c("Finalizer", "VM Thread") %in% unlist(names))
}

read_if_there <- function(file) {
  tryCatch(
    suppressWarnings(readLines(file)),
    error = function(e) character()
  )
}
