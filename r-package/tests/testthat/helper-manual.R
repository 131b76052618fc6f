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
  printed <- NULL
  for (block in manual_blocks(lines)) {
    if (block$mark == "output" && !is.null(printed)) {
      outputs <- c(outputs, list(c(block, list(printed = printed))))
    }
    runs <- block$language == "r" && block$mark != "not run"
    printed <- if (runs) printed_by(lines[block$positions], env)
  }
  outputs
}
