most_important <- function(fit, count) {
  utils::head(names(sort(fit$importance, decreasing = TRUE)), count)
}

effect_label <- function(fit) {
  if (fit$family == "binomial") "Log odds" else "Mean response"
}

axis_name <- function(name, side = 1) {
  shorten(name, graphics::par("pin")[[side]])
}

draw_effects <- function(fit, variables, level, settings) {
  effects <- lapply(variables %||% most_important(fit, 12), function(variable) {
    ngk_effect(fit, variable, level = level)
  })
  limits <- range(lapply(effects, `[`, 4:5))
  with_panels(length(effects), {
    for (effect in effects) {
      draw_effect(effect, limits, effect_label(fit), settings)
    }
  })
}

# Columns are read by position, since a variable may be named "effect".
draw_effect <- function(effect, limits, label, settings) {
  x <- effect[[1]]
  name <- axis_name(names(effect)[[1]])
  if (is.factor(x)) {
    at <- seq_along(x)
    open_panel(
      range(at) + c(-0.5, 0.5), limits, settings,
      xlab = name, ylab = label, xaxt = "n"
    )
    draw_level_axis(1, x)
    graphics::segments(at, effect[[4]], at, effect[[5]], col = accent, lwd = 2)
    graphics::points(at, effect[[2]], pch = 19, col = accent)
  } else {
    open_panel(range(x), limits, settings, xlab = name, ylab = label)
    band <- c(effect[[4]], rev(effect[[5]]))
    graphics::polygon(c(x, rev(x)), band, col = "#CCE3F0", border = NA)
    graphics::lines(x, effect[[2]], col = accent, lwd = 2)
  }
}

draw_level_axis <- function(side, levels) {
  room <- graphics::par("pin")[[side]] / length(levels)
  labels <- shorten(as.character(levels), max(0.5, 0.85 * room))
  graphics::axis(side, seq_along(levels), labels, gap.axis = 0.25)
}

draw_surface <- function(fit, variables, settings) {
  variables <- variables %||% most_important(fit, 2)
  if (length(variables) != 2) {
    abort("A surface needs two selected variables. Try kind \"effects\".")
  }
  surface <- ngk_effect(fit, variables)
  axes <- lapply(surface[1:2], unique)
  is_factor <- vapply(axes, is.factor, NA)
  at <- lapply(axes, function(x) if (is.factor(x)) seq_along(x) else x)
  z <- matrix(surface[[3]], length(at[[1]]))
  own <- list(
    x = at[[1]], y = at[[2]], z = z,
    col = grDevices::hcl.colors(64, "YlGnBu", rev = TRUE)[1:48],
    xlab = axis_name(names(surface)[[1]]),
    ylab = axis_name(names(surface)[[2]], 2),
    xaxt = if (is_factor[[1]]) "n" else "s",
    yaxt = if (is_factor[[2]]) "n" else "s"
  )
  do.call(graphics::image, utils::modifyList(own, settings))
  for (side in which(is_factor)) {
    draw_level_axis(side, axes[[side]])
  }
  if (any(is_factor)) {
    label_cells(at, z)
  } else {
    graphics::contour(at[[1]], at[[2]], z, add = TRUE, labcex = 0.8)
  }
  graphics::mtext(effect_label(fit), adj = 1, cex = 0.8 * graphics::par("cex"))
}

# Contours between levels would mean nothing, so some cells show their value.
label_cells <- function(at, z) {
  picks <- lapply(lengths(at), function(count) {
    if (count <= 8) seq_len(count) else round(seq(2, count - 1, length.out = 6))
  })
  cells <- as.matrix(expand.grid(picks))
  graphics::text(
    at[[1]][cells[, 1]], at[[2]][cells[, 2]],
    format(z[cells], digits = 2, trim = TRUE),
    cex = 0.75
  )
}

draw_interactions <- function(fit, settings) {
  pairs <- ngk_interactions(fit)
  if (nrow(pairs) == 0) {
    return(draw_message("Only one variable is selected.", settings))
  }
  labels <- paste(pairs$first, ":", pairs$second)
  strengths <- stats::setNames(pairs$strength, labels)
  draw_bars(strengths, "Interaction strength", settings, most = 15)
}
