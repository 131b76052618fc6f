# The flags with which the JVM starts. `modules` are the runtime's, if known.
jvm_flags <- function(modules = NULL) {
  # rJava sets this limit itself when the user has set nothing.
  own <- setdiff(getOption("java.parameters"), "-Xmx512m")
  others <- c(own, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")))
  vector <- "jdk.incubator.vector"
  c(
    "-XX:+IgnoreUnrecognizedVMOptions",
    if (is.null(modules) || vector %in% modules) {
      paste0("--add-modules=", vector)
    },
    # Naming two collectors is fatal.
    if (!any(grepl("-XX:[+]Use[[:alnum:]]+GC", others))) "-XX:+UseParallelGC",
    # The default grows by gigabytes, whose first touch is slow.
    "-XX:GCTimeRatio=12",
    if (huge_pages_on_request()) "-XX:+UseTransparentHugePages",
    "-XX:-UsePerfData",
    "-XX:MaxRAMPercentage=50",
    own,
    heap_flag(Sys.getenv("NGK_HEAP"))
  )
}

huge_pages_on_request <- function() {
  setting <- "/sys/kernel/mm/transparent_hugepage/enabled"
  file.access(setting, 4) == 0 &&
    any(grepl("[madvise]", readLines(setting), fixed = TRUE))
}

# A size that the JVM refuses would end the R process, so check it first.
heap_flag <- function(heap) {
  size <- tolower(trimws(heap))
  if (!nzchar(size)) {
    return(NULL)
  }
  megabytes <- 0
  if (grepl("^[0-9]+[mg]$", size)) {
    unit <- if (endsWith(size, "g")) 1024 else 1
    megabytes <- unit * as.numeric(sub(".$", "", size))
  }
  if (megabytes < 16 || megabytes > largest_heap()) {
    abort(
      "NGK_HEAP must be a whole size from 16m to ", largest_heap() %/% 1024,
      "g, such as 512m or 8g, not '", heap, "'.",
      kind = "java"
    )
  }
  paste0("-Xmx", size)
}

# In megabytes. The collector commits tables in proportion to the heap at once.
largest_heap <- function() {
  if (!file.exists("/proc/meminfo")) {
    return(256 * 1024)
  }
  8 * as.numeric(gsub("[^0-9]", "", readLines("/proc/meminfo", 1))) %/% 1024
}
