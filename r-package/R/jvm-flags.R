# The flags with which the JVM starts. `release` is from java_release().
jvm_flags <- function(release = list(), limits = job_limits(),
                      free = free_addresses()) {
  vector <- "jdk.incubator.vector"
  has_vector <- is.null(release$modules) || vector %in% release$modules
  given <- users_flags()
  limits$cores <- min(limits$cores, cores_under_check())
  cores <- min(limits$cores, machine_cores())
  heap <- asked_heap(Sys.getenv("NGK_HEAP"))
  largest <- heap %||% (min(limits$bytes, machine_bytes() %||% 2^32) / 2^21)
  plan <- if (!is.null(free)) {
    sizes <- c(given, sprintf("-Xmx%.0fm", heap), flags_in("_JAVA_OPTIONS"))
    address_plan(free, cores, largest, heap_in_flags(sizes))
  }
  cores <- plan$cores %||% cores
  asked <- strtoi(sub(",.*", "", Sys.getenv("OMP_NUM_THREADS")), 10)
  busy <- min(cores, asked[asked > 0], 8, na.rm = TRUE)
  tuning <- c(
    if (is.finite(c(plan$cores, limits$cores)[[1]])) {
      paste0("-XX:ActiveProcessorCount=", cores)
    },
    paste0("-XX:ParallelGCThreads=", busy),
    paste0("-XX:CICompilerCount=", if (busy > 4) 4 else 2),
    "-XX:-UsePerfData",
    compiler_flags(),
    memory_flags(limits$bytes, given, java_major(release$version)),
    collector_flags(
      given, busy, plan$heap %||% largest, java_major(release$version)
    ),
    if (huge_pages_on_request()) "-XX:+UseTransparentHugePages"
  )
  tuning <- c(if (tunes_jvm()) tuning, plan$flags)
  c(
    "-XX:+IgnoreUnrecognizedVMOptions", "--enable-native-access=ALL-UNNAMED",
    if (has_vector) paste0("--add-modules=", vector),
    tuning[!flag_names(tuning) %in% flag_names(given)],
    java_parameters(),
    sprintf("-Xmx%.0fm", heap)
  )
}

# R CMD check allows two cores, for Java's own threads too.
cores_under_check <- function() {
  limit <- tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_"))
  if (limit %in% c("", "false")) Inf else 2
}

tunes_jvm <- function() {
  tolower(trimws(Sys.getenv("NGK_JVM_TUNING"))) != "false"
}

# A first fit shares its cores with the optimising compiler. These flags concern
# ngk's classes alone. The innermost loops are compiled early. Any sooner, and
# the vector loop would stay slow.
compiler_flags <- function() {
  package <- "ngk.internal.numerics.linalg."
  loops <- c(
    VectorKernels = 0.03, PortableKernels = 0.02,
    Vectors = 0.1, Distances = 0.1, Exponential = 0.1
  )
  # Inlining these methods into their callers would keep the compiler busy, and
  # gain no speed.
  not_inlined <- c(
    paste0(package, c("Vectors", "Matrices", "Indices", "Distances"), "::*"),
    paste0(package, "Exponential::decay"),
    "ngk.internal.selection.inclusion.*::*"
  )
  c(
    "-XX:CompileCommand=quiet",
    paste0("-XX:CompileCommand=dontinline,", not_inlined),
    paste0(
      "-XX:CompileCommand=CompileThresholdScaling,", package,
      names(loops), "::*,", loops
    )
  )
}

flag_names <- function(flags) {
  sub("^-XX:[+-]?([[:alnum:]]+).*", "\\1", flags)
}

flags_in <- function(variable) {
  suppressWarnings(scan(text = Sys.getenv(variable), what = "", quiet = TRUE))
}

java_parameters <- function() {
  flags <- as.character(getOption("java.parameters"))
  from_rjava <- identical(flags, "-Xmx512m") && !isFALSE(jvm$rjava_default)
  if (from_rjava) character() else flags
}

users_flags <- function() {
  c(flags_in("JAVA_TOOL_OPTIONS"), java_parameters(), flags_in("_JAVA_OPTIONS"))
}

# These are shares of the memory, so a size that the user gave comes first.
# Java 26 drops the flag MaxRAM, and finds a job's limit alone.
memory_flags <- function(limit, given, major) {
  limited <- isTRUE(limit < machine_bytes()) && !isTRUE(major >= 26)
  c(
    if (limited) sprintf("-XX:MaxRAM=%.0f", limit),
    if (!any(grepl("MaxRAMFraction", given))) "-XX:MaxRAMPercentage=50"
  )
}

# `largest` is the heap's limit in megabytes.
collector_flags <- function(given, threads, largest, major) {
  # Naming two collectors is fatal, and a file of flags may name one.
  chosen <- "^-XX:([+-]Use\\w+GC$|[+]AggressiveHeap|(VMOptionsFile|Flags)=)"
  if (any(grepl(chosen, given))) {
    return(NULL)
  }
  sized <- any(grepl("^-X(m[nsx]|X:.*(Heap|New|Old|RAM|Survivor))", given))
  # There the parallel one grows the heap rather than clean it, and is slow.
  if (isTRUE(major >= 21)) {
    small <- c("-XX:MinHeapFreeRatio=10", "-XX:MaxHeapFreeRatio=30")
    return(c("-XX:+UseG1GC", "-XX:GCTimeRatio=4", if (!sized) small))
  }
  young <- 64 * max(2, threads)
  c(
    "-XX:+UseParallelGC", "-XX:GCTimeRatio=4",
    # By default the heap grows with the machine, and not with the live data.
    if (!sized && 4 * young <= largest) {
      c(
        paste0("-Xms", 1.5 * young, "m"), paste0("-XX:MaxNewSize=", young, "m"),
        "-XX:MaxHeapFreeRatio=60",
        # Survivors would otherwise fill two thirds of that space, and
        # collections come sooner.
        "-XX:MinSurvivorRatio=8"
      )
    }
  )
}

huge_pages_on_request <- function() {
  setting <- "/sys/kernel/mm/transparent_hugepage/enabled"
  any(grepl("[madvise]", read_if_there(setting), fixed = TRUE))
}

# In megabytes. A size that the JVM refuses would end the R process.
asked_heap <- function(heap) {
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
  megabytes
}

# In megabytes. The collector commits tables in proportion to the heap at once.
largest_heap <- function() {
  8 * (machine_bytes() %||% 2^35) %/% 2^20
}

# The core advises NGK_HEAP, which is of no use where something overrules it.
with_heap_advice <- function(message) {
  overruled <- any(grepl("^-X(mx|X:MaxHeapSize)", flags_in("_JAVA_OPTIONS")))
  advice <- if (overruled) {
    "put -Xmx\\1 in _JAVA_OPTIONS, which sets the heap, and start R again"
  } else if (isTRUE(jvm$foreign)) {
    paste(
      "restart R and run options(java.parameters = \"-Xmx\\1\") first,",
      "because another package started Java and set its heap"
    )
  }
  general <- "set the environment variable NGK_HEAP=([0-9]+g)[^.]*"
  if (is.null(advice)) message else sub(general, advice, message)
}
