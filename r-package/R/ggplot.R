# Lays a figure out as one ggplot.

as_ggplot <- function(figure) {
  if (utils::packageVersion("ggplot2") < "3.4.0") {
    abort("autoplot() needs ggplot2 3.4 or later. Update it, or use plot().")
  }
  if (nzchar(figure$message)) {
    note <- ggplot2::annotate("text", 0, 0, label = figure$message)
    return(ggplot2::ggplot() + note + ggplot2::theme_void())
  }
  # The device is not known yet.
  figure <- in_latin1(figure)
  panels <- with_distinct_keys(lapply(figure$panels, forwards))
  room <- page_share(figure)
  layers <- Map(function(panel, index) {
    lapply(panel$layers, ggplot_layer, index, max(0.6, room))
  }, panels, seq_along(panels))
  layout <- if (length(panels) == 1) single_panel else faceted_panels
  upright <- vapply(panels, function(panel) panel$x$upright == 1, NA)
  theme <- ggplot_theme(any(upright), 11 * max(0.65, sqrt(room)))
  ggplot2::ggplot() + theme + unlist(layers) +
    ggplot_keys(panels) + layout(panels, figure)
}

# ggplot2 cannot shrink text to the room that it has, so text is sized for R's
# default page of 7 inches. This is that page over the figure's own size.
page_share <- function(figure) {
  down <- ceiling(length(figure$panels) / figure$across)
  min(1, 7 / (figure$width * figure$across), 7 / (figure$height * down))
}

ggplot_theme <- function(upright, points) {
  turned <- ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5)
  ggplot2::theme_classic(points) + ggplot2::theme(
    strip.background = ggplot2::element_blank(), strip.placement = "outside",
    strip.text = ggplot2::element_text(size = ggplot2::rel(0.9)),
    plot.title = ggplot2::element_text(size = ggplot2::rel(1)),
    panel.spacing = ggplot2::unit(1, "lines"),
    plot.margin = ggplot2::unit(points * c(0.5, 1.5, 0.5, 0.5), "pt"),
    axis.text.x = if (upright) turned else ggplot2::element_text()
  )
}

# Facets share their transformation, so a reversed axis is negated instead.
forwards <- function(panel) {
  for (name in c("x", "y")) {
    axis <- panel[[name]]
    if (diff(axis$limits) < 0) {
      axis$tick_labels <- trimws(tick_labels(axis))
      if (length(axis$ticks) == 0) axis$ticks <- pretty(axis$limits)
      axis$ticks <- -axis$ticks
      axis$limits <- -axis$limits
      panel[[name]] <- axis
      if (name == "y" && !is.null(panel$right)) {
        panel$right$ticks <- -panel$right$ticks
      }
      ends <- paste0(name, c("", "2"))
      panel$layers <- lapply(panel$layers, function(layer) {
        replace(layer, ends, lapply(layer[ends], `-`))
      })
    }
  }
  panel
}

# The panels share one legend, so where their entries differ each says whose it
# is.
with_distinct_keys <- function(panels) {
  keys <- lapply(panels, function(panel) {
    setdiff(vapply(panel$layers, `[[`, "", "legend"), "")
  })
  if (length(unique(Filter(length, keys))) < 2) {
    return(panels)
  }
  lapply(panels, function(panel) {
    panel$layers <- lapply(panel$layers, function(layer) {
      if (nzchar(layer$legend)) {
        layer$legend <- joined(c(panel$title, layer$legend), ": ")
      }
      layer
    })
    panel
  })
}

plain_numbers <- function(x) format(x, trim = TRUE, scientific = tick_scipen())

position_scale <- function(panel, name) {
  ticks <- function(axis) {
    if (length(axis$ticks) > 0) {
      list(breaks = axis$ticks, labels = axis$tick_labels)
    } else {
      list(labels = plain_numbers)
    }
  }
  arguments <- c(ticks(panel[[name]]), list(
    limits = panel[[name]]$limits, expand = c(0, 0), oob = function(x, ...) x
  ))
  if (name == "x") {
    labelled <- "text" %in% lapply(panel$layers, `[[`, "mark")
    arguments$expand <- ggplot2::expansion(c(0, 0.07 * labelled))
    return(do.call(ggplot2::scale_x_continuous, arguments))
  }
  if (!is.null(panel$right)) {
    right <- c(ticks(panel$right), name = panel$right$label)
    arguments$sec.axis <- do.call(ggplot2::dup_axis, right)
  }
  do.call(ggplot2::scale_y_continuous, arguments)
}

single_panel <- function(panels, figure) {
  panel <- panels[[1]]
  list(
    position_scale(panel, "x"), position_scale(panel, "y"),
    ggplot2::labs(
      x = joined(panel$x$label), y = joined(panel$y$label),
      title = joined(c(figure$title, panel$title), ": ")
    )
  )
}

# As many columns as fit in a legend below the panels.
legend_columns <- function(panels) {
  layers <- do.call(c, lapply(panels, `[[`, "layers"))
  keys <- unique(vapply(layers, `[[`, "", "legend"))
  guide <- ggplot2::guide_legend(ncol = max(1, 100 %/% (max(nchar(keys)) + 8)))
  ggplot2::guides(colour = guide, linetype = guide)
}

# What the panels' labels share goes on the axes, and the rest on their strips.
faceted_panels <- function(panels, figure) {
  labels <- vapply(panels, function(panel) {
    c(panel$title, panel$y$label, panel$x$label)
  }, character(3))
  shared <- apply(labels, 1, function(row) all(row == row[[1]]))
  strips <- vapply(seq_along(panels), function(i) {
    own <- replace(labels[, i], shared, "")
    right <- sprintf("right: %s", panels[[i]]$right$label)
    lines <- c(own[[1]], joined(own[2:3], " against "), right)
    joined(strwrap(lines, 84 / figure$across), "\n") %||% ""
  }, "")
  names(strips) <- seq_along(panels)
  wrapped <- ggplot2::facet_wrap(
    "panel",
    ncol = figure$across, scales = "free",
    labeller = ggplot2::as_labeller(strips),
    strip.position = if (all(shared[1:2])) "bottom" else "top"
  )
  own_scales <- function(layout, x_scale = NULL, y_scale = NULL, params) {
    wanted <- c("x", "y")[c(!is.null(x_scale), !is.null(y_scale))]
    sapply(wanted, simplify = FALSE, function(name) {
      lapply(panels, position_scale, name)
    })
  }
  common <- replace(labels[, 1], !shared, "")
  list(
    ggplot2::theme(legend.position = "bottom", strip.clip = "off"),
    legend_columns(panels),
    ggplot2::geom_blank(data = data.frame(panel = seq_along(panels))),
    ggplot2::ggproto(NULL, wrapped, init_scales = own_scales),
    ggplot2::labs(
      x = joined(common[[3]]), y = joined(common[[2]]),
      title = joined(c(figure$title, common[[1]]), ": ")
    )
  )
}
