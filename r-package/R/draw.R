# Lays a figure out in base graphics. `settings` are the user's graphical
# arguments.

draw_figure <- function(figure, settings) {
  force(figure)
  # Checking the settings opens a device, if there is none.
  force(settings)
  figure <- restyle(figure, settings)
  old <- options(scipen = tick_scipen())
  on.exit(options(old))
  device <- names(grDevices::dev.cur())
  if (device %in% c("pdf", "postscript") || !l10n_info()[["UTF-8"]]) {
    figure <- in_latin1(figure)
  }
  settings[c(layer_settings, "zlim")] <- NULL
  panels <- figure$panels
  if (nzchar(figure$message)) {
    open_panel(settings, xlim = 0:1, ylim = 0:1, axes = FALSE)
    graphics::text(0.5, 0.5, figure$message, xpd = NA)
  } else if (length(panels) == 1) {
    title <- joined(c(figure$title, panels[[1]]$title), ": ")
    panels[[1]]$title <- title %||% ""
    # Margins that the user has chosen stay.
    usual <- isTRUE(all.equal(graphics::par("mar"), c(5.1, 4.1, 4.1, 2.1)))
    margins <- if (usual) tight_margins else graphics::par(c("mar", "mgp"))
    with_par(margins, draw_panel(panels[[1]], settings))
  } else {
    draw_grid(figure, settings)
  }
}

# Ticks read 200000 and not 2e+05.
tick_scipen <- function() max(getOption("scipen", 0), 3)

tight_margins <- list(mar = c(3.6, 3.6, 2, 1.5), mgp = c(2.3, 0.6, 0))

draw_grid <- function(figure, settings) {
  layout <- c(ceiling(length(figure$panels) / figure$across), figure$across)
  room <- graphics::par("din") / rev(layout) / c(figure$width, figure$height)
  titled <- nzchar(figure$title)
  parameters <- list(
    mfrow = layout, cex = max(0.55, min(0.9, sqrt(room))),
    oma = c(0, 0, 2 * titled, 0)
  )
  with_par(c(parameters, tight_margins), {
    lapply(figure$panels, draw_panel, settings)
    if (titled) {
      graphics::mtext(figure$title, outer = TRUE, adj = 0.02, line = 0.3)
    }
  })
}

# Sets graphical parameters while `drawing` is evaluated.
with_par <- function(parameters, drawing) {
  old <- graphics::par(no.readonly = TRUE)[c(names(parameters), "cex")]
  on.exit(graphics::par(old))
  graphics::par(parameters)
  drawing
}

open_panel <- function(settings, ...) {
  own <- list(x = NA, y = NA, type = "n", xlab = "", ylab = "", bty = "l")
  arguments <- utils::modifyList(utils::modifyList(own, list(...)), settings)
  do.call(graphics::plot.default, arguments, quote = TRUE)
}

draw_panel <- function(panel, settings) {
  room <- label_room(panel)
  if (!is.null(settings[["sub"]])) {
    room$margins[[1]] <- room$margins[[1]] + line_inches()
  }
  with_par(list(mai = room$margins), {
    own <- setdiff(names(settings), c("xlab", "ylab", "xaxt", "yaxt"))
    open_panel(
      settings[own],
      xlim = panel$x$limits, ylim = panel$y$limits,
      xaxs = "i", yaxs = "i", xaxt = "n", yaxt = "n"
    )
    lapply(panel$layers, draw_layer)
    draw_axis(1, panel$x, room$x, settings)
    draw_axis(2, panel$y, room$y, settings)
    draw_axis(4, panel$right, room$right, settings)
    draw_legend(panel)
    draw_colour_bar(panel$scale)
    if (is.null(settings[["main"]])) {
      draw_title(panel$title)
    }
  })
}

draw_title <- function(title) {
  room <- graphics::par("pin")[[1]] + graphics::par("mai")[[4]]
  size <- min(1, 0.97 * room / text_inches(title))
  graphics::mtext(title, adj = 0, line = 0.5, cex = size * graphics::par("cex"))
}

text_inches <- function(labels, cex = 1) {
  max(0, graphics::strwidth(labels, "inches", cex = cex))
}

# In inches, of a line in the margin.
line_inches <- function() {
  graphics::par("cin")[[2]] * graphics::par("cex") * graphics::par("mex")
}
