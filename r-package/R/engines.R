# An engine has a number of `workers`, and `run(pieces, task, receive)`, which
# hands each finished shard to `receive`.
cluster_engine <- function(cluster) {
  if (inherits(cluster, "cluster") && length(cluster) > 0) {
    return(parallel_engine(cluster))
  }
  if (!identical(cluster, "future")) {
    abort(
      "cluster must come from parallel::makeCluster(), or be \"future\" for ",
      "the current future plan."
    )
  }
  if (!requireNamespace("future", quietly = TRUE)) {
    abort("cluster = \"future\" needs install.packages(\"future\").")
  }
  future_engine()
}

# parallel returns results only when all have arrived, so shards go in rounds.
parallel_engine <- function(cluster) {
  run <- function(pieces, task, receive) {
    require_idle(cluster)
    for (round in split(pieces, (seq_along(pieces) - 1) %/% length(cluster))) {
      shards <- or_lost(
        parallel::clusterApply(cluster, round, shard_worker(), task)
      )
      # The good shards reach the checkpoint before an error is raised.
      lapply(shards[order(vapply(shards, inherits, NA, "error"))], receive)
    }
  }
  list(workers = length(cluster), run = run)
}

# After an interrupt, a cluster answers each call with an earlier call's result.
require_idle <- function(cluster) {
  token <- basename(tempfile())
  answers <- or_lost(parallel::clusterCall(cluster, identity, token))
  if (!all(vapply(answers, identical, NA, token))) {
    abort(
      "The cluster still holds the results of an interrupted call. Stop it ",
      "and make a new one.",
      kind = "cluster"
    )
  }
}

future_engine <- function() {
  run <- function(pieces, task, receive) {
    running <- list()
    collect <- function() {
      done <- or_lost(vapply(running, future::resolved, NA))
      lapply(running[done], function(f) receive(or_lost(future::value(f))))
      running <<- running[!done]
    }
    for (piece in pieces) {
      globals <- list(worker = shard_worker(), piece = piece, task = task)
      started <- or_lost(future::future(
        quote(worker(piece, task)),
        substitute = FALSE, envir = baseenv(), globals = globals
      ))
      running <- c(running, list(started))
      collect()
    }
    while (length(running) > 0) {
      Sys.sleep(0.05)
      collect()
    }
  }
  # A batch scheduler's plan reports infinitely many workers.
  list(workers = min(future::nbrOfWorkers(), 100), run = run)
}

or_lost <- function(work) {
  tryCatch(work, error = function(e) {
    abort(
      "The workers could not run the job (", conditionMessage(e), "). Start ",
      "them again; a checkpoint keeps the finished work.",
      kind = "cluster"
    )
  })
}
