jvm <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  jvm$loaded_in <- Sys.getpid()
}

start_jvm <- function() {
  if (identical(jvm$started_in, Sys.getpid())) {
    return(invisible())
  }
  load_rjava()
  jvm$foreign <- rJava::.jniInitialized
  if (jvm$foreign) refuse_fork() else launch_jvm()
  require_java_version(
    rJava::.jcall("java/lang/System", "S", "getProperty", "java.version")
  )
  rJava::.jaddClassPath(as_utf8(jar_file()))
  runtime <- rJava::.jcall(
    "java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime"
  )
  jvm$heap <- rJava::.jcall(runtime, "J", "maxMemory")
  jvm$started_in <- Sys.getpid()
}

launch_jvm <- function() {
  home <- java_home()
  release <- java_release(home)
  # An old Java would end the R process on seeing the flags.
  require_java_version(release$version)
  # Classes load much sooner from the boot path. If Java misreads it, the class
  # path serves.
  boot_path <- if (tunes_jvm()) paste0("-Xbootclasspath/a:", jar_file())
  flags <- c(boot_path, jvm_flags(release))
  if (length(users_flags()) > 0) {
    try_flags(
      c(flags_in("JAVA_TOOL_OPTIONS"), flags, flags_in("_JAVA_OPTIONS")), home
    )
  }
  tryCatch(
    as_guest(rJava::.jinit(parameters = flags)),
    error = function(e) abort_java("Java did not start", e)
  )
}

load_rjava <- function() {
  # Loading rJava sets -Xmx512m, unless the user has set parameters.
  jvm$rjava_default <- jvm$rjava_default %||%
    (isNamespaceLoaded("rJava") || is.null(getOption("java.parameters")))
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
  # These begin the names of some of HotSpot's and OpenJ9's own threads. Another
  # JVM may name them otherwise, so the kernel must confirm the fork.
  java <- "^(VM Thread|Finalizer|Common-Cleaner|JIT |Signal Reporter)"
  status <- strsplit(sub(".*[)] ", "", read_if_there("/proc/self/stat")), " ")
  forked <- as.numeric(status[[1]][[7]]) %/% 64 %% 2 == 1
  forked && !any(grepl(java, unlist(names)))
}
