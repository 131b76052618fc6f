# The axes, legend and colour bar of a panel in base graphics.

# The panel's `margins`, and for each axis the `size` of its ticks' labels and
# the `line` of its own label.
label_room <- function(panel) {
  margins <- graphics::par("mai")
  figure <- graphics::par("fin")
  inner <- figure - c(sum(margins[c(2, 4)]), sum(margins[c(1, 3)]))
  room <- list(
    x = axis_room(panel$x, panel$x$upright == 1, inner[[1]], figure[[2]]),
    y = axis_room(panel$y, TRUE, inner[[2]], figure[[1]]),
    right = axis_room(panel$right, TRUE, inner[[2]], figure[[1]])
  )
  bar <- if (length(panel$scale) > 0) colour_label_line(panel$scale) + 1.3
  lines <- c(room$x$lines, room$y$lines, 0, max(bar, room$right$lines))
  c(room, list(margins = pmax(margins, lines * line_inches())))
}

# Labels that stand `across` the axis shrink until they fit `along` it, and take
# at most two fifths of the figure's `depth`.
axis_room <- function(axis, across, along, depth) {
  if (is.null(axis)) {
    return(list(lines = 0))
  }
  labels <- tick_labels(axis)
  mgp <- graphics::par("mgp")
  size <- 0.85
  line <- mgp[[1]]
  if (across) {
    gaps <- abs(diff(axis$ticks) / diff(axis$limits))
    size <- min(
      size, along * min(gaps, 1 / length(labels)) / (0.85 * line_inches()),
      0.4 * depth / text_inches(labels)
    )
    reach <- mgp[[2]] + text_inches(labels, size) / line_inches()
    line <- max(if (nzchar(axis$label)) line, reach + 0.5)
  }
  lines <- line + if (nzchar(axis$label)) 1.3 else 0
  list(size = size, line = line, lines = lines, across = across)
}

tick_labels <- function(axis) {
  if (length(axis$ticks) > 0) axis$tick_labels else format(pretty(axis$limits))
}

draw_axis <- function(side, axis, room, settings) {
  if (is.null(axis)) {
    return()
  }
  letter <- c("x", "y", "", "right")[[side]]
  own <- list(side = side, cex.axis = room$size, las = 1 + room$across)
  if (length(axis$ticks) > 0) {
    own <- c(own, list(at = axis$ticks, labels = axis$tick_labels))
    own$gap.axis <- if (room$across) -1 else 0.25
  }
  styles <- c("las", "tck", "tcl", "family", "xaxt", "yaxt")
  passed <- names(settings) %in% styles | grepl("[.]axis$", names(settings))
  if (!isFALSE(settings[["axes"]])) {
    do.call(graphics::axis, utils::modifyList(own, settings[passed]))
  }
  label <- settings[[paste0(letter, "lab")]] %||% axis$label
  along <- graphics::par("pin")[[2 - side %% 2]] + 2 * line_inches()
  size <- settings$cex.lab %||% min(1, along / text_inches(label))
  graphics::mtext(
    label, side, room$line,
    cex = size * graphics::par("cex"), las = 0,
    col = settings$col.lab %||% NA, font = settings$font.lab %||% NA
  )
}

draw_legend <- function(panel) {
  layers <- Filter(function(layer) nzchar(layer$legend), panel$layers)
  if (length(layers) == 0) {
    return()
  }
  part <- function(name) unlist(lapply(layers, `[[`, name))
  dots <- part("mark") %in% c("points", "rects")
  symbols <- unlist(lapply(layers, function(layer) {
    if (layer$mark == "rects") 15 else layer[["pch"]] %||% 16
  }))
  graphics::legend(
    panel$legend, part("legend"),
    col = part("colour"), lty = replace(part("dash"), dots, NA), lwd = 1.5,
    pch = replace(symbols, !dots, NA), cex = 0.8, inset = 0.01,
    bg = "#ffffffcc", box.col = NA
  )
}

# The line of the margin that lies beyond a colour bar and its ticks.
colour_label_line <- function(scale) {
  1.9 + text_inches(format(pretty(scale$limits)), 0.85) / line_inches()
}

draw_colour_bar <- function(scale) {
  if (length(scale) == 0) {
    return()
  }
  height <- function(values) {
    shares <- (values - scale$limits[[1]]) / diff(scale$limits)
    graphics::grconvertY(shares, "npc")
  }
  edge <- graphics::grconvertX(1, "npc", "inches")
  x <- graphics::grconvertX(edge + c(0.5, 1.2) * line_inches(), "inches")
  steps <- seq(scale$limits[[1]], scale$limits[[2]], length.out = 65)
  colours <- scale_colours(scale, steps[-1])
  graphics::rect(
    x[[1]], height(steps[-65]), x[[2]], height(steps[-1]),
    col = colours, border = colours, xpd = NA
  )
  ticks <- pretty(scale$limits)
  graphics::axis(
    4, height(ticks), ticks,
    line = 0.7, tick = FALSE, las = 1, cex.axis = 0.85
  )
  graphics::mtext(
    scale$label, 4, colour_label_line(scale),
    las = 0, cex = graphics::par("cex")
  )
}
