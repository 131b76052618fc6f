# Java describes each plot as panels of layers. A figure is that description as
# nested lists, which base graphics and ggplot2 both draw.

model_figure <- function(model, kind = NULL, variables = NULL, ..., at = NULL,
                         reference = NULL, by = NULL, newdata = NULL) {
  request <- c(
    encode_options(list(...)),
    contrast_request(model, variables, at, reference, by),
    if (!is.null(newdata)) row_request(model, newdata)
  )
  request$kind <- plot_kind(kind)
  read_figure(call_on_variables("plot", request, NULL, model), model$time_units)
}

result_figure <- function(operation, fields, kind = NULL) {
  request <- c(list(of = operation), prefixed("result", fields))
  request$kind <- plot_kind(kind)
  read_figure(call_core("plot", request))
}

# Completes an abbreviation. Java says which kinds a result has.
plot_kind <- function(kind) {
  if (is.null(kind)) {
    return(NULL)
  }
  if (!is_string(kind)) {
    abort("kind must be one string, such as \"effects\".")
  }
  kinds <- c(
    "path", "bic", "importance", "effects", "surface", "interactions",
    "inclusion", "diagnostics", "survival", "statistics", "frequencies",
    "contrasts", "sensitivity", "explanation", "row_effects", "modifiers"
  )
  # The last five came later, and must not make an abbreviation ambiguous.
  found <- c(pmatch(kind, utils::head(kinds, -5)), pmatch(kind, kinds))
  if (all(is.na(found))) kind else kinds[[found[!is.na(found)][[1]]]]
}

read_figure <- function(fields, time_units = character()) {
  panels <- lapply(numbered(fields, "panels"), function(panel) {
    axes <- sapply(c("x", "y", "right"), simplify = FALSE, function(name) {
      axis <- nested(panel, name)
      if (length(axis) > 0) with_calendar(axis, time_units[axis$column])
    })
    c(panel[c("title", "legend")], axes, list(
      layers = numbered(panel, "layers"), scale = nested(panel, "scale")
    ))
  })
  plain <- c("message", "title", "across", "width", "height")
  c(fields[plain], list(panels = unname(panels)))
}

numbered <- function(fields, prefix) {
  inner <- nested(fields, prefix)
  lapply(seq_len(inner$count) - 1, nested, fields = inner)
}

with_calendar <- function(axis, unit) {
  if (unit %in% c("days", "seconds")) {
    ticks <- pretty(as_time(axis$limits, unit), 4)
    axis$ticks <- as.numeric(ticks)
    axis$tick_labels <- attr(ticks, "labels")
  }
  axis
}

# For devices that know only Latin-1, as pdf() does.
in_latin1 <- function(figure) {
  spell <- function(text) {
    gsub("\u03bb", "lambda", gsub("\u2026", "...", text, fixed = TRUE))
  }
  rapply(figure, spell, "character", how = "replace")
}

is_grey <- function(colour) {
  length(unique(c(grDevices::col2rgb(colour)))) == 1
}

# Gives the coloured layers the user's col, lty, lwd, pch and cex, and tiles
# their col and zlim. Grey layers are guides, and stay as they are.
restyle <- function(figure, settings) {
  layers <- do.call(c, lapply(figure$panels, `[[`, "layers"))
  colours <- Filter(Negate(is_grey), vapply(layers, `[[`, "", "colour"))
  colours <- unique(c(main_colour[main_colour %in% colours], colours))
  style <- function(layer) {
    series <- match(layer$colour, colours)
    own <- if (!is.na(series)) settings[layer_settings]
    own <- lapply(Filter(length, own), function(all) rep(all, series)[[series]])
    layer$colour <- own$col %||% layer$colour
    layer$dash <- own$lty %||% layer$dash
    c(layer, own[intersect(c("lwd", "pch", "cex"), names(own))])
  }
  figure$panels <- lapply(figure$panels, function(panel) {
    panel$layers <- lapply(panel$layers, style)
    recolour_tiles(panel, settings[["col"]], settings[["zlim"]])
  })
  figure
}

main_colour <- "#0072b2"
layer_settings <- c("col", "lty", "lwd", "pch", "cex")

recolour_tiles <- function(panel, colours, limits) {
  if (length(panel$scale) == 0 || length(c(colours, limits)) == 0) {
    return(panel)
  }
  if (length(colours) == 1) {
    colours <- c("white", grDevices::adjustcolor(colours))
  }
  panel$scale$colours <- colours %||% panel$scale$colours
  panel$scale$limits <- limits %||% panel$scale$limits
  panel$layers <- lapply(panel$layers, function(layer) {
    if (layer$mark == "tiles") {
      layer$text <- scale_colours(panel$scale, layer$values)
    }
    layer
  })
  panel
}

scale_colours <- function(scale, values) {
  shares <- (values - scale$limits[[1]]) / diff(scale$limits)
  ramp <- grDevices::colorRampPalette(scale$colours)(256)
  ramp[1 + round(255 * pmin(1, pmax(0, shares)))]
}

graphical_settings <- function(...) {
  settings <- list(...)
  known <- c(
    "main", "sub", "xlab", "ylab", "xlim", "ylim", "zlim", "asp", "axes",
    "frame.plot", layer_settings, names(graphics::par())
  )
  unknown <- setdiff(names(settings) %||% character(length(settings)), known)
  if (length(unknown) > 0) {
    abort(
      "Unknown option ", quoted(unknown), " for this plot. Beside its own it ",
      "takes named graphical arguments, such as main, col and ylim."
    )
  }
  settings
}

# NULL if every part is empty.
joined <- function(parts, separator = "") {
  if (any(nzchar(parts))) paste(parts[nzchar(parts)], collapse = separator)
}
