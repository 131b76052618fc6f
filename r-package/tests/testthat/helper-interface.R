# The public interface as lines of text. tools/record-release.R uses these too.

# Each export and S3 method, as "function name: argument = default; ...".
function_signatures <- function() {
  ngk <- asNamespace("ngk")
  methods <- getNamespaceInfo(ngk, "S3methods")
  names <- c(getNamespaceExports(ngk), paste0(methods[, 1], ".", methods[, 2]))
  functions <- c(
    lapply(getNamespaceExports(ngk), getExportedValue, ns = ngk),
    mget(as.character(methods[, 3]), ngk)
  )
  arguments <- vapply(functions, function(fun) {
    defaults <- vapply(formals(fun), deparse1, "")
    equals <- ifelse(nzchar(defaults), " = ", "")
    paste0(names(defaults), equals, defaults, collapse = "; ")
  }, "")
  sort(paste0("function ", names, ": ", arguments), method = "radix")
}

# Each element of each class of result, as "element class$name: mode".
result_elements <- function(results) {
  describe <- function(parts, prefix) {
    unlist(Map(function(part, name) {
      path <- paste0(prefix, "$", name)
      # The frame's columns have the user's names.
      nests <- (is.data.frame(part) && name != "frame") || name == "path"
      c(paste0(path, ": ", mode(part)), if (nests) describe(part, path))
    }, parts, names(parts)))
  }
  lines <- lapply(results, function(result) {
    parts <- Filter(Negate(is.null), unclass(result))
    parts[["x"]] <- NULL # The user's columns, in the user's form.
    describe(parts, paste("element", paste(class(result), collapse = "/")))
  })
  sort(unique(unlist(lines, use.names = FALSE)), method = "radix")
}

# Each column of a table as "name: mode", or the dimensions of an array.
summary_layout <- function(summary) {
  if (is.data.frame(summary)) {
    paste0(names(summary), ": ", vapply(summary, mode, ""))
  } else {
    paste(dim(summary), collapse = " by ")
  }
}
