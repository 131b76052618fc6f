# A path to draw has `values` (points by terms), the `labelled` terms with the
# most important first, the `chosen` point, and the labels of its axes.

draw_path <- function(path, settings) {
  draw_curves(rowSums(abs(path$values)), path, path$norm_label, settings)
}

draw_criterion_path <- function(path, settings) {
  line <- graphics::par("mai")[[1]] / graphics::par("mar")[[1]]
  with_margin(4, (graphics::par("mgp")[[1]] + 1.3) * line, {
    draw_curves(path$tuning, path, path$tuning_label, settings)
    draw_criterion(path)
  })
}

# The criterion has the right axis, on the coordinates of the curves.
draw_criterion <- function(path) {
  finite <- is.finite(path$criterion)
  if (!any(finite)) {
    return()
  }
  limits <- padded_range(path$criterion[finite])
  height <- function(values) {
    share <- (values - limits[[1]]) / diff(limits)
    graphics::grconvertY(0.04 + 0.92 * share, "npc")
  }
  heights <- height(path$criterion)
  graphics::lines(path$tuning, heights, lty = 2, lwd = 1.5)
  graphics::points(path$tuning[path$chosen], heights[path$chosen], pch = 19)
  ticks <- pretty(limits)
  graphics::axis(4, height(ticks), ticks)
  graphics::mtext(
    paste(toupper(path$criterion_name), "(dashed)"), 4,
    line = graphics::par("mgp")[[1]], cex = graphics::par("cex")
  )
}

padded_range <- function(values) {
  limits <- range(values)
  if (diff(limits) > 0) limits else limits + c(-0.5, 0.5)
}

# The path runs from left to right, and ends at its labels.
draw_curves <- function(x, path, label, settings) {
  values <- path$values
  size <- graphics::par("pin")
  fitting <- max(1, floor(size[[2]] / label_inches()) - 1)
  shown <- utils::head(path$labelled, fitting)
  labels <- shorten(shown, 0.35 * size[[1]], 0.8)
  room <- min(0.5, (text_inches(labels, 0.8) + 0.25) / size[[1]])
  span <- padded_range(x)
  if (x[[1]] > x[[length(x)]]) {
    span <- rev(span)
  }
  limits <- span + c(0, diff(span) * room / (1 - room) * (length(shown) > 0))
  open_panel(
    x, values[, 1], settings,
    xlim = limits, ylim = if (any(values != 0)) range(0, values) else 0:1,
    xlab = label, ylab = path$value_label
  )
  colours <- distinct_colours(length(path$labelled))
  columns <- match(path$labelled, colnames(values))
  draw_lines(x, values, setdiff(which(colSums(values != 0) > 0), columns))
  draw_lines(x, values, columns, colours, 2)
  graphics::abline(v = x[[path$chosen]], col = marker, lty = 3, lwd = 2)
  kept <- seq_along(shown)
  ends <- values[nrow(values), columns[kept]]
  label_ends(x[[length(x)]], span[[2]], ends, labels, colours[kept])
  graphics::mtext(
    path_note(length(shown), length(columns)),
    adj = 1, cex = 0.75 * graphics::par("cex")
  )
}

path_note <- function(shown, total) {
  if (total == 0) {
    "nothing selected"
  } else if (shown < total) {
    paste(shown, "of", total, "selected are labelled")
  } else {
    ""
  }
}

label_inches <- function() {
  1.5 * graphics::strheight("M", "inches", cex = 0.8)
}

draw_lines <- function(x, values, columns, colours = muted, width = 1) {
  if (length(columns) > 0) {
    graphics::matlines(
      x, values[, columns, drop = FALSE],
      type = if (length(x) > 1) "l" else "p", pch = 19, lty = 1,
      col = colours, lwd = width
    )
  }
}

label_ends <- function(x, edge, ends, labels, colours) {
  if (length(labels) == 0) {
    return()
  }
  gap <- graphics::yinch(label_inches())
  at <- spread(ends, gap, graphics::par("usr")[3:4] + c(gap, -gap) / 2)
  start <- edge + graphics::xinch(0.18)
  graphics::segments(x, ends, start, at, col = colours, lty = 3)
  graphics::text(start, at, labels, col = colours, cex = 0.8, adj = c(0, 0.5))
}

draw_paths <- function(path, kind, settings) {
  if (!is.null(kind)) {
    draw <- if (kind == "path") draw_path else draw_criterion_path
    return(draw(path, settings))
  }
  with_panels(2, {
    draw_path(path, settings)
    draw_criterion_path(path, settings)
  })
}

model_curves <- function(model, values, weights, value, tuning = NULL) {
  list(
    values = values,
    labelled = names(sort(abs(weights), decreasing = TRUE)),
    chosen = model$path$chosen,
    criterion = model$path$criterion,
    criterion_name = model$criterion,
    value_label = value,
    norm_label = paste0("L1 norm of the ", tolower(value), "s"),
    tuning = tuning %||% log(model$path$lambdas),
    tuning_label = if (is.null(tuning)) expression(log(lambda)) else "Budget"
  )
}

ngk_curves <- function(fit) {
  model_curves(fit, fit$path$scales, fit$importance, "Scale")
}

lasso_curves <- function(fit) {
  active <- fit$coefficients[fit$coefficients != 0]
  model_curves(fit, fit$path$coefficients, active, "Coefficient")
}

cosso_curves <- function(fit) {
  active <- fit$weights[fit$weights != 0]
  model_curves(fit, fit$path$weights, active, "Weight", fit$path$budgets)
}
