#' Plot a simulation
#'
#' @param x A result of [ngk_simulate()].
#' @param kind `"statistics"` shows each statistic's mean by method, with bars
#'   of one standard deviation. `"frequencies"` shows how often each method
#'   selected each column, with the relevant columns highlighted.
#' @param ... Graphical arguments for each panel.
#' @return `x`, invisibly.
#' @examples
#' study <- ngk_simulate("example2", runs = 3, methods = c("cosso", "lasso"))
#' plot(study)
#' plot(study, kind = "frequencies")
#' @export
plot.ngk_simulation <- function(x, kind = c("statistics", "frequencies"), ...) {
  settings <- graphical_settings(...)
  kind <- check_choice(kind, "kind", c("statistics", "frequencies"))
  if (kind == "statistics") {
    draw_statistics(x$table, settings)
  } else {
    draw_method_frequencies(x$frequencies, x$relevant, settings)
  }
  invisible(x)
}

draw_statistics <- function(table, settings) {
  labels <- c(
    fp = "False positive rate", fn = "False negative rate", ms = "Model size",
    rss = "RSS", se = "SE", exact = "Exact recovery"
  )
  known <- vapply(table[names(labels)], function(v) any(is.finite(v)), NA)
  methods <- rownames(table)
  at <- rev(seq_along(methods))
  with_panels(sum(known), with_margin(2, text_inches(methods) + 0.25, {
    for (name in names(labels)[known]) {
      means <- table[[name]]
      spreads <- table[[paste0(name, "_sd")]]
      is_share <- name %in% c("fp", "fn", "exact")
      lower <- pmax(0, means - spreads)
      upper <- pmin(if (is_share) 1 else Inf, means + spreads)
      open_panel(
        range(0, upper, if (is_share) 1, finite = TRUE),
        range(at) + c(-0.5, 0.5), settings,
        xlab = labels[[name]], ylab = "", yaxt = "n"
      )
      graphics::axis(2, at, methods, las = 1, gap.axis = -1)
      graphics::segments(lower, at, upper, at, col = accent)
      graphics::points(means, at, pch = 19, col = accent)
    }
  }))
}

draw_method_frequencies <- function(frequencies, relevant, settings) {
  names <- colnames(frequencies)
  with_panels(nrow(frequencies), {
    for (method in rownames(frequencies)) {
      draw_scores(
        stats::setNames(frequencies[method, ], names), names %in% relevant,
        paste("Frequency,", method), 0:1, settings
      )
    }
  })
}
