#' Draw a data set from a built-in design
#'
#' @param design One of the paper's `"zhao_yu"`, `"example1"`,
#'   `"example1_linear"`, `"example2"` and `"example3"`, or another of
#'   `ngk_info()$designs`, such as `"friedman1"`, `"product"`, `"triple"`,
#'   `"correlated"` and `"noise"`. For the other families there are `"counts"`,
#'   `"overdispersed"`, `"classes"`, `"survival"` and `"spread"`.
#' @param n,p,noise The rows, the columns and the noise's standard deviation.
#'   Each design has its own defaults.
#' @inheritParams ngk
#' @return A list with the matrix `X`, the response `y`, the noiseless response
#'   `f`, and the names of the `relevant` columns. Classes are a factor, and
#'   survival times a `Surv`. A design with an exposure adds its `offset`.
#' @examples
#' str(ngk_data("friedman1", n = 50, p = 8, seed = 1))
#' @export
ngk_data <- function(design, n = NULL, p = NULL, noise = NULL, seed = NULL) {
  options <- list(n = n, p = p, noise = noise, seed = choose_seed(seed))
  request <- list(design = plain_value(design, "design"))
  fields <- call_core("draw", c(request, encode_options(options)))
  set <- list(
    X = matrix(fields$x, fields$rows, dimnames = list(NULL, fields$names)),
    y = decode_response(fields), f = fields[["f"]], relevant = fields$relevant
  )
  set$offset <- fields[["offset"]]
  set
}

draw_sets <- function(design, n, runs, seed) {
  if (!is_number(n) || n < 2 || n != round(n)) {
    abort("n must be a whole number of at least 2.")
  }
  options <- encode_options(list(runs = runs, seed = seed))
  seeds <- as.integer(call_core("seeds", options)$seeds)
  state <- globalenv()$.Random.seed
  on.exit(restore_generator(state))
  draw <- with_seed_argument(design)
  lapply(seeds, function(seed) {
    set.seed(seed)
    draw(n, seed)
  })
}

with_seed_argument <- function(design) {
  arguments <- formals(design)
  required <- !nzchar(vapply(arguments, deparse1, "")) &
    names(arguments) != "..."
  if ("seed" %in% names(arguments)) {
    function(n, seed) design(n, seed = seed)
  } else if (sum(required) > 1) {
    design
  } else {
    function(n, seed) design(n)
  }
}

restore_generator <- function(state) {
  global <- globalenv()
  if (is.null(state)) {
    rm(list = ".Random.seed", envir = global)
  } else {
    global[[".Random.seed"]] <- state
  }
}

encode_design <- function(design) {
  if (is.character(design)) {
    return(list(design = design))
  }
  if (!is.list(design) || is.data.frame(design)) {
    abort("design must be a name, a function or a list of data sets.")
  }
  sets <- if ("y" %in% names(design)) list(design) else design
  fields <- lapply(seq_along(sets), function(i) {
    prefixed(paste0("sets.", i - 1L), encode_set(sets[[i]], i))
  })
  c(list(set_count = length(sets)), do.call(c, fields))
}

encode_set <- function(set, run) {
  x <- if (is.list(set)) set[["X"]] %||% set[["x"]]
  if (is.null(x) || !all(c("y", "relevant") %in% names(set))) {
    abort(
      "Data set ", run, " of the design must be a list of X, y, relevant and ",
      "optionally f."
    )
  }
  data <- training_data(x, set[["y"]], NULL, list(offset = set[["offset"]]))
  c(encode_predictors(data$x), encode_response(data$y), data$extras, list(
    f = plain_value(set[["f"]] %||% numeric(), "f"),
    relevant = name_columns(set[["relevant"]], data, "relevant")
  ))
}
