# The marks of a layer, and their legends, in ggplot2.

ggplot_layer <- function(layer, panel, text_size) {
  data <- data.frame(Filter(length, layer[c("x", "y", "x2", "y2", "values")]))
  data$panel <- panel
  data$key <- layer$legend
  data$text <- if (layer$mark == "text") layer$text
  keyed <- nzchar(layer$legend)
  geom <- function(draw, columns, ...) {
    fixed <- list(data = data, alpha = layer$opacity, na.rm = TRUE, ...)
    if (keyed) {
      mapped <- intersect(c("colour", "linetype", "fill"), names(fixed))
      columns[mapped] <- "key"
      fixed[mapped] <- NULL
    }
    fixed$mapping <- do.call(ggplot2::aes, lapply(columns, as.name))
    do.call(draw, fixed)
  }
  stroke <- function(draw, columns) {
    geom(
      draw, columns,
      colour = layer$colour, linetype = layer$dash, linewidth = 0.5 * layer$size
    )
  }
  place <- c(x = "x", y = "y")
  ends <- c(place, xend = "x2", yend = "y2")
  corners <- c(xmin = "x", ymin = "y", xmax = "x2", ymax = "y2")
  switch(layer$mark,
    line = stroke(ggplot2::geom_path, place),
    segments = stroke(ggplot2::geom_segment, ends),
    hline = stroke(ggplot2::geom_hline, c(yintercept = "y")),
    vline = stroke(ggplot2::geom_vline, c(xintercept = "x")),
    rug = stroke(ggplot2::geom_rug, c(x = "x")),
    points = geom(
      ggplot2::geom_point, place,
      colour = layer$colour, size = 2.2 * layer$size, shape = 16
    ),
    band = geom(
      ggplot2::geom_ribbon, c(x = "x", ymin = "y", ymax = "y2"),
      fill = layer$colour
    ),
    rects = geom(ggplot2::geom_rect, corners, fill = layer$colour),
    tiles = geom(ggplot2::geom_rect, c(corners, fill = "values")),
    text = geom(
      ggplot2::geom_text, c(place, label = "text"),
      colour = layer$colour, size = 2.7 * text_size * layer$size, hjust = 0
    )
  )
}

ggplot_keys <- function(panels) {
  layers <- do.call(c, lapply(panels, `[[`, "layers"))
  part <- function(name) vapply(layers, `[[`, "", name)
  keys <- part("legend")
  manual <- function(aesthetic, name, marks) {
    shown <- nzchar(keys) & !duplicated(keys) & marks
    values <- stats::setNames(part(name), keys)[shown]
    if (any(shown)) {
      ggplot2::scale_discrete_manual(
        aesthetic,
        values = values, limits = names(values), name = NULL
      )
    }
  }
  filled <- part("mark") %in% c("rects", "band")
  scale <- panels[[1]]$scale
  list(
    manual("colour", "colour", !filled), manual("linetype", "dash", !filled),
    manual("fill", "colour", filled),
    if (length(scale) > 0) {
      ggplot2::scale_fill_gradientn(
        name = scale$label, colours = scale$colours, limits = scale$limits
      )
    }
  )
}
