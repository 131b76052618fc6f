# A score for each variable, in the order of the columns. `marked` variables are
# highlighted, and named above the plot where the axis cannot name them all.
draw_scores <- function(scores, marked, label, limits, settings, errors = 0,
                        rule = NULL) {
  at <- seq_along(scores)
  width <- graphics::par("pin")[[1]]
  crowded <- length(at) * label_inches() > width
  named <- at
  if (crowded) {
    strongest <- intersect(order(-scores), which(marked))
    named <- utils::head(strongest, floor(width / label_inches()) - 1)
  }
  room <- 0.25 * graphics::par("fin")[[2]]
  labels <- shorten(names(scores)[named], room, 0.8)
  with_margin(if (crowded) 3 else 1, text_inches(labels, 0.8) + 0.5, {
    open_panel(
      range(at) + c(-0.5, 0.5), limits, settings,
      xlab = if (crowded) "Column" else "", ylab = label,
      xaxt = if (crowded) "s" else "n"
    )
    colours <- ifelse(marked, accent, "grey55")
    graphics::segments(at, 0, at, scores, col = "grey88")
    graphics::segments(at, scores - errors, at, scores + errors, col = colours)
    sizes <- ifelse(marked | !crowded, 1, 0.5)
    graphics::points(at, scores, pch = 19, col = colours, cex = sizes)
    graphics::abline(h = rule, col = marker, lty = 2)
    if (crowded) {
      name_above(named, labels)
    } else {
      graphics::axis(1, at, labels, las = 2, cex.axis = 0.8, gap.axis = -1)
    }
  })
}

name_above <- function(at, labels) {
  if (length(at) == 0) {
    return()
  }
  box <- graphics::par("usr")
  moved <- spread(at, graphics::xinch(label_inches()), box[1:2])
  top <- box[[4]] + graphics::yinch(0.15)
  graphics::segments(at, box[[4]], moved, top, col = accent, xpd = NA)
  graphics::text(
    moved, top + graphics::yinch(0.03), labels,
    srt = 90, adj = c(0, 0.5), cex = 0.8, col = accent, xpd = NA
  )
}
