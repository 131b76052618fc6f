# A bar that appears at once (TRUE), never (FALSE), or (NULL) when interactive
# work has taken two seconds.
progress_bar <- function(progress) {
  if (is.null(progress)) {
    delay <- if (interactive()) 2 else Inf
  } else {
    delay <- if (check_flag(progress, "progress")) 0 else Inf
  }
  if (delay == Inf) {
    return(list(update = function(share) NULL, close = function() NULL))
  }
  due <- proc.time()[["elapsed"]] + delay
  bar <- NULL
  list(
    update = function(share) {
      if (is.null(bar) && proc.time()[["elapsed"]] >= due) {
        bar <<- utils::txtProgressBar(style = 3, file = stderr())
      }
      if (!is.null(bar)) utils::setTxtProgressBar(bar, share)
    },
    close = function() if (!is.null(bar)) close(bar)
  )
}
