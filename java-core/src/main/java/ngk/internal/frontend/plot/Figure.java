package ngk.internal.frontend.plot;

import java.util.List;
import ngk.internal.frontend.io.Store;

/**
 * All that a plot shows, for R and Python to draw.
 *
 * @param message why there is nothing to draw; empty if there is
 * @param across the panels in a row
 * @param width the width of one panel with its labels, in inches, as is {@code height}
 */
public record Figure(
    String message, String title, int across, double width, double height, List<Panel> panels) {
  static Figure of(int across, double width, double height, List<Panel> panels) {
    List<Panel> fitted =
        panels.stream()
            .map(
                panel ->
                    panel.withX(
                        panel.x().tickedToFit(width - 0.7 - Names.inches(panel.y().tickLabels()))))
            .toList();
    return new Figure("", "", Math.min(across, panels.size()), width, height, fitted);
  }

  static Figure of(double width, double height, Panel panel) {
    return of(1, width, height, List.of(panel));
  }

  public static Figure saying(String message) {
    return new Figure(message, "", 1, 6.4, 2, List.of());
  }

  Figure titled(String text) {
    return new Figure(message, text, across, width, height, panels);
  }

  public Store toStore() {
    Store.Builder fields =
        new Store.Builder()
            .put("message", message)
            .put("title", title)
            .put("across", across)
            .put("width", width)
            .put("height", height)
            .put("panels.count", panels.size());
    for (int i = 0; i < panels.size(); i++) {
      fields.put("panels." + i, panels.get(i).toStore());
    }
    return fields.build();
  }
}
