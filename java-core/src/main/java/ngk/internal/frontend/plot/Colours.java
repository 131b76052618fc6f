package ngk.internal.frontend.plot;

import java.util.List;

/** Colours that colour-blind readers can tell apart, most of them Okabe and Ito's. */
final class Colours {
  static final String MAIN = "#0072b2";
  static final String ACCENT = "#d55e00";
  static final String MUTED = "#a6a6a6";
  static final String INK = "#222222";

  private static final List<String> SERIES =
      List.of(MAIN, ACCENT, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b3294", "#8c510a");
  private static final List<String> DASHES = List.of("solid", "dashed", "dotted");

  private Colours() {}

  static String series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** A line type for each series, for readers who see no colour. */
  static String dash(int index) {
    return DASHES.get(index % DASHES.size());
  }
}
