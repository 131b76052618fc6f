# Keeps a starting JVM from disturbing R, or ending it.

# Evaluates `work` with the environment and locale that Java should see.
as_guest <- function(work) {
  settings <- c(spare_signal(), unicode_paths())
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  if ("LC_ALL" %in% names(settings)) {
    suppressWarnings(Sys.setlocale("LC_CTYPE", settings[["LC_ALL"]]))
  }
  with_variables(settings, work)
}

with_variables <- function(settings, work) {
  if (length(settings) == 0) {
    return(work)
  }
  before <- Sys.getenv(names(settings), NA, names = TRUE)
  set <- function(values) {
    Sys.unsetenv(names(values))
    if (!all(is.na(values))) {
      do.call(Sys.setenv, as.list(values[!is.na(values)]))
    }
  }
  on.exit(set(before))
  set(settings)
  work
}

# Java would take SIGUSR2, on which R saves its workspace and which schedulers
# send before a stop. Linux has real-time signals to spare.
spare_signal <- function() {
  if (is_linux() && !nzchar(Sys.getenv("_JAVA_SR_SIGNUM"))) {
    c(`_JAVA_SR_SIGNUM` = "61")
  }
}

# In an ASCII locale Java can open no file whose path has an accent.
unicode_paths <- function() {
  if (is_linux() && in_ascii_locale()) c(LC_ALL = "C.UTF-8")
}

is_linux <- function() {
  grepl("linux", R.version$os, fixed = TRUE)
}

in_ascii_locale <- function() {
  Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

# R does not know what an ASCII locale's other bytes mean, and would spell them
# out as <c3><a9>. They are nearly always UTF-8.
as_utf8 <- function(text) {
  if (length(text) > 0 && in_ascii_locale()) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  enc2utf8(text)
}

# A JVM that refuses its flags ends the process, so another process tries them.
# Agents and logs are left out, since they may wait or write.
try_flags <- function(flags, home) {
  java <- Sys.which(file.path(home, "bin", "java"))
  if (!nzchar(java)) {
    return(invisible())
  }
  tried <- grep("^-X(X:|m[nsx]|ss)", flags, value = TRUE)
  variables <- c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS")
  unset <- stats::setNames(rep(NA, 3), variables)
  output <- with_variables(unset, suppressWarnings(
    system2(java, c(shQuote(tried), "-version"), stdout = TRUE, stderr = TRUE)
  ))
  if (!is.null(attr(output, "status"))) {
    abort(
      "Java refuses its settings. Change NGK_HEAP, JAVA_TOOL_OPTIONS, ",
      "_JAVA_OPTIONS or options(java.parameters), and call ngk again. It ",
      "says: ", paste(utils::head(output, 3), collapse = ". "),
      kind = "java"
    )
  }
}
