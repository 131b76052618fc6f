# The marks of a layer in base graphics.

draw_layer <- function(layer) {
  x <- layer[["x"]]
  y <- layer[["y"]]
  colour <- grDevices::adjustcolor(layer$colour, layer$opacity)
  stroke <- function(draw, ...) {
    width <- layer[["lwd"]] %||% (1.5 * layer$size)
    draw(..., col = colour, lty = layer$dash, lwd = width)
  }
  switch(layer$mark,
    line = stroke(graphics::lines, x, y),
    segments = stroke(graphics::segments, x, y, layer$x2, layer$y2),
    hline = stroke(graphics::abline, h = y),
    vline = stroke(graphics::abline, v = x),
    rug = stroke(
      graphics::segments,
      x, graphics::grconvertY(0, "npc"), x, graphics::grconvertY(0.025, "npc")
    ),
    points = graphics::points(
      x, y,
      col = colour, pch = layer[["pch"]] %||% 16,
      cex = (layer[["cex"]] %||% 1) * 1.1 * layer$size
    ),
    band = graphics::polygon(
      c(x, rev(x)), c(y, rev(layer$y2)),
      col = colour, border = NA
    ),
    rects = graphics::rect(x, y, layer$x2, layer$y2, col = colour, border = NA),
    tiles = graphics::rect(
      x, y, layer$x2, layer$y2,
      col = layer$text, border = layer$text
    ),
    text = draw_text(x, y, layer$text, colour, 0.8 * layer$size)
  )
}

# Java leaves room for its own size of panel, so on a smaller one text shrinks.
draw_text <- function(x, y, text, colour, size) {
  edge <- graphics::grconvertX(1, "npc", "inches") + 0.5 * line_inches()
  room <- edge - graphics::grconvertX(x, to = "inches")
  size <- max(0.4, min(size, 0.97 * room / text_inches(text)))
  graphics::text(
    x, y, text,
    col = colour, cex = size, adj = c(0, 0.5), xpd = TRUE
  )
}
