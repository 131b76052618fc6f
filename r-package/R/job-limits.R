# The memory and cores that this process may use. Java before 24 reads only the
# innermost control group, while Slurm and systemd limit an outer one.
job_limits <- function(root = "") {
  read <- function(controller, file) {
    files <- file.path(cgroup_folders(controller, root), file)
    vapply(files, function(file) read_if_there(file)[1], "")
  }
  number <- function(text) suppressWarnings(as.numeric(text))
  least <- function(values) min(Inf, values[values > 0], na.rm = TRUE)
  shares <- read("", "cpu.max")
  quotas <- c(sub(" .*", "", shares), read("cpu", "cpu.cfs_quota_us"))
  periods <- c(sub(".* ", "", shares), read("cpu", "cpu.cfs_period_us"))
  list(
    bytes = least(number(c(
      read("", "memory.max"), read("", "memory.high"),
      read("memory", "memory.limit_in_bytes")
    ))),
    cores = least(ceiling(number(quotas) / number(periods)))
  )
}

# The folders of this process's group and of those above it. The controller of
# version 2's single hierarchy is "".
cgroup_folders <- function(controller, root) {
  read <- function(name) read_if_there(file.path(root, "proc/self", name))
  listed <- function(lines, before, after) {
    lines[grepl(paste0(before, controller, after), lines)]
  }
  if (nzchar(controller)) {
    group <- listed(read("cgroup"), "^[0-9]+:([^:]*,)?", "[,:]")
    mount <- listed(read("mountinfo"), " - cgroup .*[ ,]", "(,|$)")
  } else {
    group <- listed(read("cgroup"), "^0:", ":")
    mount <- listed(read("mountinfo"), " - cgroup2", " ")
  }
  if (length(group) == 0 || length(mount) == 0) {
    return(character())
  }
  mount <- strsplit(mount[[1]], " ", fixed = TRUE)[[1]]
  steps <- function(path) Filter(nzchar, strsplit(path, "/")[[1]])
  path <- steps(sub("^[^:]*:[^:]*:", "", group[[1]]))
  # A container mounts only its own part of the hierarchy.
  path <- path[seq_along(path) > length(steps(mount[[4]]))]
  unlist(Reduce(file.path, path, paste0(root, mount[[5]]), accumulate = TRUE))
}

machine_bytes <- function() {
  total <- grep("^MemTotal:", read_if_there("/proc/meminfo"), value = TRUE)
  if (length(total) == 1) 1024 * as.numeric(gsub("[^0-9]", "", total))
}

machine_cores <- function() {
  allowed <- if (.Platform$OS.type == "unix") length(parallel::mcaffinity())
  if (isTRUE(allowed > 0)) {
    return(allowed)
  }
  max(1, parallel::detectCores(), na.rm = TRUE)
}

read_if_there <- function(file) {
  if (file.access(file, 4) != 0) {
    return(character())
  }
  tryCatch(
    suppressWarnings(readLines(file)),
    error = function(e) character()
  )
}
