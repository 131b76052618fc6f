shards_per_worker <- 5

# Runs a resampling or simulation here, or in shards on the user's workers.
run_job <- function(operation, request, cluster, progress) {
  if (!is.null(cluster)) {
    request$shards <- run_shards(operation, request, cluster, progress)
    progress <- FALSE
  }
  call_core(operation, request, progress)
}

run_shards <- function(operation, request, cluster, progress) {
  engine <- cluster_engine(cluster)
  bar <- progress_bar(progress)
  on.exit(bar$close())
  plan <- call_core(operation, c(request, plan = 1))
  pending <- plan$pending
  count <- min(length(pending), shards_per_worker * engine$workers)
  pieces <- unname(split(pending, rep_len(seq_len(count), length(pending))))
  shards <- character()
  receive <- function(shard) {
    shards <<- c(shards, check_shard(shard))
    if (!is.null(request$options.checkpoint)) {
      call_core(operation, c(request, plan = 1, shards = shard))
    }
    bar$update(1 - length(pending) / plan$total * (1 - length(shards) / count))
  }
  engine$run(pieces, shard_task(operation, request), receive)
  shards
}

shard_task <- function(operation, request) {
  request$options.checkpoint <- NULL
  request$options.threads <- request$options.threads %||% 1
  list(
    operation = operation, request = request,
    version = getNamespaceVersion("ngk"),
    libraries = c(dirname(getNamespaceInfo("ngk", "path")), .libPaths())
  )
}

# What a worker runs. It returns a shard or an error, and must unserialise
# where ngk is not loaded, so it does not live in the namespace.
shard_worker <- function() {
  worker <- function(replicates, task) {
    tryCatch(
      {
        ngk <- loadNamespace("ngk", lib.loc = c(task$libraries, .libPaths()))
        if (getNamespaceVersion(ngk) != task$version) {
          stop("It has another version of ngk. Install ", task$version, ".")
        }
        request <- c(task$request, list(only = replicates))
        ngk$call_core(task$operation, request)$shard
      },
      error = function(e) simpleError(conditionMessage(e))
    )
  }
  environment(worker) <- baseenv()
  worker
}

check_shard <- function(shard) {
  if (inherits(shard, "error")) {
    abort("A worker failed: ", conditionMessage(shard), kind = "cluster")
  }
  shard
}
