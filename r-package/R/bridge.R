# Runs an operation of the Java core, on a fitted `model` if one is given. The
# request and the response are flat, named lists of numeric and character
# vectors.
call_core <- function(operation, request = list(), progress = FALSE,
                      model = NULL) {
  run_call(operation, request, get_fields, progress, model)
}

# Above this many values, a request first frees what earlier calls left.
large_request <- 2e6

# Returns what `read` takes from the finished call.
run_call <- function(operation, request, read, progress = FALSE, model = NULL) {
  size <- count_values(request)
  bar <- progress_bar(progress)
  on.exit(bar$close())
  start_jvm()
  # Java copies the data once, and rJava prints a stack trace if they don't fit.
  if (16 * size > jvm$heap) {
    abort_memory()
  }
  if (size > large_request && is.null(model) && operation != "upgrade") {
    make_room()
  }
  call <- rJava::.jnew("ngk/bridge/Call", operation)
  if (!is.null(model)) {
    rJava::.jcall(call, "V", "setModel", java_model(model))
  }
  result <- withCallingHandlers(
    {
      put_fields(call, request)
      await(call, bar)
      raise_error(call)
      read(call)
    },
    OutOfMemoryError = function(e) abort_memory()
  )
  bar$update(1)
  result
}

raise_error <- function(call) {
  kind <- rJava::.jcall(call, "[S", "strings", "error.kind")
  if (length(kind) > 0) {
    message <- rJava::.jcall(call, "[S", "strings", "error.message")
    abort(with_heap_advice(message), kind = kind)
  }
}

# A table may be a matrix or a list of columns.
put_fields <- function(call, fields) {
  for (i in seq_along(fields)) {
    name <- names(fields)[[i]]
    value <- fields[[i]]
    if (name == "data.x" && fields$data.rows >= long_column) {
      put_columns(call, value)
    } else if (is.character(value)) {
      method <- if (length(value) == 1) "putString" else "putStrings"
      rJava::.jcall(call, "V", method, name, as_utf8(value))
    } else {
      value <- as_doubles(unlist(value, use.names = FALSE))
      method <- if (length(value) == 1) "putNumber" else "putNumbers"
      rJava::.jcall(call, "V", method, name, value)
    }
  }
}

# From this many rows a table crosses column by column, and so is copied once.
long_column <- 1000

put_columns <- function(call, x) {
  for (j in seq_len(if (is.list(x)) length(x) else ncol(x))) {
    values <- if (is.list(x)) x[[j]] else x[, j]
    rJava::.jcall(call, "V", "putColumn", as_doubles(values))
  }
}

# as.double() would copy a matrix to drop its dimensions.
as_doubles <- function(values) {
  if (is.double(values) && !is.object(values)) values else as.double(values)
}

count_values <- function(fields) {
  tables <- fields[vapply(fields, is.list, NA)]
  sum(lengths(fields), vapply(tables, function(x) sum(lengths(x)), 0))
}

await <- function(call, bar) {
  on.exit({
    rJava::.jcall(call, "V", "cancel")
    rJava::.jcall(call, "Z", "waitFor", 1000L)
  })
  rJava::.jcall(call, "V", "start")
  while (!rJava::.jcall(call, "Z", "waitFor", 100L)) {
    bar$update(rJava::.jcall(call, "D", "progress"))
    Sys.sleep(0) # R acts on Ctrl-C here.
  }
  on.exit()
}

# Small fields are read in bulk, because each call through rJava takes tens of
# microseconds. Large ones are read singly, which saves two copies.
get_fields <- function(call) {
  numbers <- rJava::.jcall(call, "[S", "numberNames")
  strings <- rJava::.jcall(call, "[S", "stringNames")
  sizes <- rJava::.jcall(call, "[I", "lengths")
  cut <- function(values, names, sizes) {
    parts <- Map(
      function(size, end) values[seq.int(to = end, length.out = size)],
      sizes, cumsum(sizes)
    )
    stats::setNames(parts, names)
  }
  read <- function(name) rJava::.jcall(call, "[D", "numbers", name)
  c(
    if (sum(sizes) > 1e5) {
      sapply(numbers, read, simplify = FALSE)
    } else {
      values <- rJava::.jcall(call, "[D", "allNumbers")
      cut(values, numbers, sizes[seq_along(numbers)])
    },
    cut(
      rJava::.jcall(call, "[S", "allStrings"), strings,
      sizes[length(numbers) + seq_along(strings)]
    )
  )
}

abort_memory <- function() {
  failure <- rJava::.jnew("java/lang/OutOfMemoryError")
  fields <- rJava::.jcall(
    "ngk/bridge/Bridge", "Lngk/Fields;", "error",
    rJava::.jcast(failure, "java/lang/Throwable")
  )
  message <- rJava::.jcall(fields, "S", "string", "error.message")
  abort(with_heap_advice(message), kind = "memory")
}
