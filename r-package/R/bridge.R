# Runs an operation of the Java core. The request and the response are flat,
# named lists of numeric and character vectors.
call_core <- function(operation, request = list(), progress = FALSE) {
  force(request)
  bar <- progress_bar(progress)
  on.exit(bar$close())
  start_jvm()
  # Java copies the data once, and rJava prints a stack trace if they don't fit.
  if (16 * sum(lengths(request)) > jvm$heap) {
    abort_memory()
  }
  call <- rJava::.jnew("ngk/bridge/Call", operation)
  response <- tryCatch(
    {
      put_fields(call, request)
      await(call, bar)
      get_fields(call)
    },
    OutOfMemoryError = function(e) abort_memory()
  )
  if (!is.null(response[["error.kind"]])) {
    message <- with_heap_advice(response[["error.message"]])
    abort(message, kind = response[["error.kind"]])
  }
  bar$update(1)
  response
}

put_fields <- function(call, fields) {
  for (i in seq_along(fields)) {
    value <- fields[[i]]
    text <- is.character(value)
    if (text) {
      value <- as_utf8(value)
    } else if (!is.double(value) || is.object(value)) {
      value <- as.double(value)
    }
    # rJava passes any other length as an array by itself.
    if (length(value) == 1) {
      value <- rJava::.jarray(value)
    }
    method <- if (text) "putStrings" else "putNumbers"
    rJava::.jcall(call, "V", method, names(fields)[[i]], value)
  }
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

# Reads in bulk, because each call through rJava takes tens of microseconds.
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
  c(
    cut(
      rJava::.jcall(call, "[D", "allNumbers"), numbers,
      sizes[seq_along(numbers)]
    ),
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
