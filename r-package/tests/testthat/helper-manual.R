# Reads the manual's code blocks, and runs those in R. tools/manual.R uses this
# too.

# Each fenced block's `language`, its `mark` such as "output", and the
# `positions` of its lines.
manual_blocks <- function(lines) {
  fences <- matrix(grep("^\\s*```", lines), 2)
  lapply(seq_len(ncol(fences)), function(k) {
    open <- fences[1, k]
    list(
      language = trimws(sub("```", "", lines[open])),
      mark = sub("^<!-- (.*) -->$|.*", "\\1", c("", lines)[open]),
      positions = open + seq_len(fences[2, k] - open - 1)
    )
  })
}

# What some code prints at the console.
printed_by <- function(code, env = new.env(parent = globalenv())) {
  withr::local_pdf(NULL)
  withr::local_options(digits = 7, width = 80)
  # Loading caret asks the system for its time zone, unless one is set.
  withr::local_envvar(TZ = "UTC")
  capture.output(
    source(exprs = parse(text = code), local = env, print.eval = TRUE)
  )
}

# Runs a page's R blocks as one program. Returns the blocks that show the output
# of one, each with what was really `printed`.
run_page <- function(lines) {
  env <- new.env(parent = globalenv())
  outputs <- list()
  blocks <- manual_blocks(lines)
  for (k in seq_along(blocks)) {
    if (blocks[[k]]$language != "r" || blocks[[k]]$mark == "not run") next
    printed <- printed_by(lines[blocks[[k]]$positions], env)
    after <- blocks[k + 1][[1]]
    if (identical(after$mark, "output")) {
      outputs <- c(outputs, list(c(after, list(printed = printed))))
    } else if (length(printed) > 0) {
      stop("Block ", k, " of '", lines[[1]], "' needs an output.")
    }
  }
  outputs
}
