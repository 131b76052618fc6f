# What all plots share. `settings` are the user's graphical arguments.

muted <- "grey72"
accent <- "#0072B2"
marker <- "#D55E00"

distinct_colours <- function(count) {
  safe <- c(accent, "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#6A3D9A")
  if (count <= length(safe)) {
    safe[seq_len(count)]
  } else {
    # Steps of the golden angle keep neighbours' hues far apart.
    grDevices::hcl((250 + 137.5 * (seq_len(count) - 1)) %% 360, 75, 52)
  }
}

# Sets graphical parameters while `drawing` is evaluated.
with_par <- function(parameters, drawing) {
  # Setting mfrow resets cex, so that is restored last.
  old <- graphics::par(c(names(parameters), "cex"))
  on.exit(graphics::par(old))
  graphics::par(parameters)
  drawing
}

with_panels <- function(count, drawing) {
  if (count == 1) {
    return(drawing)
  }
  columns <- ceiling(sqrt(count))
  layout <- c(ceiling(count / columns), columns)
  with_par(
    list(mfrow = layout, mar = c(3.6, 3.6, 2, 1), mgp = c(2.3, 0.7, 0)),
    drawing
  )
}

with_margin <- function(side, inches, drawing) {
  margins <- graphics::par("mai")
  margins[[side]] <- inches
  with_par(list(mai = margins), drawing)
}

open_panel <- function(x, y, settings, ...) {
  own <- list(x = x, y = y, type = "n", ...)
  do.call(plot, utils::modifyList(own, settings))
}

draw_message <- function(text, settings) {
  open_panel(0, 0, settings, axes = FALSE, xlab = "", ylab = "")
  graphics::text(0, 0, text, xpd = NA)
}

text_inches <- function(labels, cex = 1) {
  max(0, graphics::strwidth(labels, "inches", cex = cex))
}

# Cuts the middle out of the labels that are too wide.
shorten <- function(labels, inches, cex = 1) {
  vapply(labels, USE.NAMES = FALSE, FUN.VALUE = "", function(label) {
    short <- label
    size <- nchar(label)
    half <- size %/% 2
    while (half > 2 && text_inches(short, cex) > inches) {
      half <- half - 1
      short <- paste0(
        substr(label, 1, half), "...", substr(label, size - half + 1, size)
      )
    }
    short
  })
}

# Moves positions apart by at least `gap`, within the limits and in their order.
spread <- function(positions, gap, limits) {
  ranks <- order(positions)
  steps <- gap * (seq_along(positions) - 1)
  base <- if (length(positions) > 1) {
    stats::isoreg(positions[ranks] - steps)$yf
  } else {
    positions
  }
  base <- pmax(pmin(base, limits[[2]] - max(0, steps)), limits[[1]])
  replace(positions, ranks, base + steps)
}

# Horizontal bars, the largest on top.
draw_bars <- function(values, label, settings, most = 25) {
  if (length(values) > most) {
    label <- paste0(label, " (top ", most, " of ", length(values), ")")
  }
  values <- rev(utils::head(sort(values, decreasing = TRUE), most))
  at <- seq_along(values)
  labels <- shorten(names(values), 0.4 * graphics::par("fin")[[1]], 0.85)
  with_margin(2, text_inches(labels, 0.85) + 0.35, {
    open_panel(
      range(0, values), c(0.5, length(at) + 0.5), settings,
      xlab = label, ylab = "", yaxt = "n"
    )
    graphics::rect(0, at - 0.35, values, at + 0.35, col = accent, border = NA)
    graphics::axis(2, at, labels, las = 1, cex.axis = 0.85, gap.axis = -1)
  })
}
