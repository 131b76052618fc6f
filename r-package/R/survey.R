# Reads a survey's design: an object from survey::svydesign(), or a data frame.

# A frame with each row's `stratum` and `cluster`, or one of them, and for an
# object its `weight`. Its `sizes` count the clusters that were drawn in the
# stratum, since subsets and missing values may leave some without rows. The
# columns are named as the bridge's fields are.
design_table <- function(design) {
  if (is.null(design) || inherits(design, "ngk_design")) {
    return(design)
  }
  table <- if (is.data.frame(design)) {
    plain_design(design)
  } else {
    survey_design(design)
  }
  structure(table, class = c("ngk_design", "data.frame"))
}

plain_design <- function(design) {
  if (ncol(design) == 0 || !all(names(design) %in% c("stratum", "cluster"))) {
    abort(
      "design as a data frame must have the columns stratum and cluster, or ",
      "one of them. Give its weights as weights."
    )
  }
  table <- list2DF(lapply(design, subject_labels))
  rows <- seq_len(nrow(table))
  labels <- table[["cluster"]] %||% rows
  clusters <- match(labels, labels, incomparables = NA)
  strata <- table[["stratum"]] %||% rep("", nrow(table))
  count <- function(own) sum(!is.na(unique(own)))
  table$sizes <- stats::ave(clusters, strata, FUN = count)
  table
}

# The design that the arguments `cluster` and `id` stand for. The pieces of a
# person's follow-up need none, unless someone has several events.
cluster_design <- function(clusters, table, frame, formula, data) {
  name <- names(clusters)[[1]]
  if (!is.null(table)) {
    abort("Give either ", name, " or design, which has its own clusters.")
  }
  labels <- evaluate(clusters[[name]], formula_scope(formula, data))
  if (!is.atomic(labels) || length(labels) != frame$all_rows) {
    abort(
      name, " must be a label for each of the ", frame$all_rows, " rows. ",
      "Give a column by its bare name, as in ", name, " = clinic."
    )
  }
  if (name == "id" && inherits(frame$y, "Surv")) {
    ended <- which(unclass(frame$y)[, "status"] > 0)
    if (!anyDuplicated(labels[frame$rows][ended], incomparables = NA)) {
      return(NULL)
    }
  }
  design_table(data.frame(cluster = labels))
}

survey_design <- function(design) {
  if (!inherits(design, "survey.design2") || is.null(design[["variables"]])) {
    abort(
      "ngk does not support a design of class ", quoted(class(design)[[1]]),
      ", nor any with replicate weights, two phases or a database. Give one ",
      "from survey::svydesign(), with its clusters, strata and weights."
    )
  }
  if (!is.null(design[["postStrata"]])) {
    warn(
      "The design is calibrated. ngk uses its weights, but its errors do not ",
      "allow for the calibration, and may be too large."
    )
  }
  # Without population sizes, the first stage holds all the variance.
  populations <- design$fpc$popsize
  stages <- lapply(seq_len(max(1, ncol(populations))), function(stage) {
    sizes <- as.double(design$fpc$sampsize[, stage])
    columns <- list(
      stratum = subject_labels(design$strata[[stage]]),
      cluster = subject_labels(design$cluster[[stage]]), sizes = sizes,
      fractions = as.double(sizes / (populations[, stage] %||% Inf))
    )
    names(columns) <- paste0(strrep("within.", stage - 1), names(columns))
    columns
  })
  list2DF(c(do.call(c, stages), list(weight = as.double(1 / design$prob))))
}

# The data of a formula. An object supplies its own.
design_data <- function(design, data) {
  if (is.data.frame(design) || is.null(design[["variables"]])) {
    return(data)
  }
  if (!is.null(data)) {
    abort("A design from svydesign() supplies the data. Leave data out.")
  }
  design$variables
}

# The columns that describe a design, which a dot leaves out.
design_columns <- function(design) {
  if (!is.data.frame(design)) {
    parts <- unclass(design)[c("cluster", "strata", "allprob")]
    c(unlist(lapply(parts, names)), colnames(design$fpc$popsize))
  }
}

# The part of a design's table that belongs to the rows of a formula's frame.
design_rows <- function(table, frame) {
  if (!is.null(table) && nrow(table) != frame$all_rows) {
    abort(
      "design has ", nrow(table), " rows, and the data have ", frame$all_rows,
      ". Give one for each row."
    )
  }
  table[frame$rows, , drop = FALSE]
}

# Row fields in which the design is each row's position in its table. It is
# missing for a row without a cluster or stratum.
with_design <- function(extras, table) {
  if (is.null(table)) {
    return(extras)
  }
  if (!is.null(table[["weight"]])) {
    if (!is.null(extras[["weights"]])) {
      abort("A design from svydesign() has its own weights. Leave weights out.")
    }
    extras$weights <- table$weight
  }
  labelled <- stats::complete.cases(table)
  c(extras, list(design = ifelse(labelled, seq_len(nrow(table)), NA)))
}

encode_survey <- function(table) {
  table$weight <- NULL
  fields <- Map(function(name, values) {
    if (is.numeric(values)) {
      return(stats::setNames(list(values), name))
    }
    column <- encode_column(values, "design")
    prefixed(name, list(codes = column$values, labels = column$levels))
  }, names(table), table)
  prefixed("design", do.call(c, unname(fields)))
}
