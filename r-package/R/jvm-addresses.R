# Fits the JVM into an address space that `ulimit -v` has limited. Java reserves
# far more addresses than it uses memory, and ends the process when it finds
# none. Sizes are in megabytes.

# NULL unless there is a limit.
free_addresses <- function(root = "") {
  number <- function(file, pattern) {
    lines <- read_if_there(file.path(root, "proc/self", file))
    as.numeric(sub(pattern, "\\1", grep(pattern, lines, value = TRUE)))
  }
  limit <- number("limits", "^Max address space +([0-9]+).*")
  free <- limit / 2^20 - number("status", "^VmSize:\\s*([0-9]+) kB") / 2^10
  if (length(free) == 1) floor(free)
}

# The cores and heap that fit, and the flags that keep Java to them. Unless the
# user asks for a size, the heap leaves R as much as it takes.
address_plan <- function(free, cores, usual_heap, asked_heap) {
  cores <- max(1, min(cores, free %/% 1024))
  # Java's code takes 450. A thread takes a stack and an arena of the C
  # library's allocator, and beside Java's own 12 each core has two.
  overhead <- 450 + 72 * (12 + 2 * cores)
  heap <- asked_heap %||% max(64, min(usual_heap, (free - overhead) %/% 2))
  if (heap + overhead > free) {
    abort(
      "Java needs ", round(heap + overhead), " MB of address space for a heap ",
      "of ", round(heap), " MB, and ulimit -v leaves this process ", free,
      " MB. Raise that limit (in a scheduler, the job's virtual memory)",
      if (!is.null(asked_heap)) ", or set a smaller heap in NGK_HEAP or -Xmx",
      ".",
      kind = "java"
    )
  }
  list(cores = cores, heap = heap, flags = c(
    # Java would reserve 1,264 for these two, and ngk fills less than 50.
    "-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=96m",
    if (is.null(asked_heap)) sprintf("-Xmx%.0fm", heap)
  ))
}

# The heap that the last of some flags sets, or NULL.
heap_in_flags <- function(flags) {
  pattern <- "^-X(mx|X:MaxHeapSize=)([0-9]+)([kmgtKMGT]?)$"
  flag <- utils::tail(grep(pattern, flags, value = TRUE), 1)
  if (length(flag) == 1) {
    suffix <- tolower(sub(pattern, "\\3", flag))
    power <- match(suffix, c("", "k", "m", "g", "t"))
    as.numeric(sub(pattern, "\\2", flag)) * 1024^(power - 3)
  }
}
