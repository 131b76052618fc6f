package ngk.internal.frontend.plot;

import java.util.List;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;

/** Marks of one kind, in one style. */
public record Layer(Marks marks, Style style) {
  private static final double[] NONE = {};

  /** Where the marks are. What a kind of mark does not use is empty. */
  public record Marks(
      String mark,
      double[] x,
      double[] y,
      double[] x2,
      double[] y2,
      double[] values,
      List<String> text) {}

  /**
   * How the marks look.
   *
   * @param size 1 for an ordinary line, point or small text
   * @param legend the entry in the panel's legend, or empty
   */
  public record Style(String colour, double opacity, double size, String dash, String legend) {}

  private static Layer of(Marks marks) {
    return new Layer(marks, new Style(Colours.MAIN, 1, 1, "solid", ""));
  }

  private static Layer of(String mark, double[] x, double[] y, double[] x2, double[] y2) {
    return of(new Marks(mark, x, y, x2, y2, NONE, List.of()));
  }

  /** A line, which NaN breaks. */
  static Layer line(double[] x, double[] y) {
    return of("line", x, y, NONE, NONE);
  }

  static Layer points(double[] x, double[] y) {
    return of("points", x, y, NONE, NONE);
  }

  static Layer point(double x, double y) {
    return points(new double[] {x}, new double[] {y});
  }

  static Layer segments(double[] x, double[] y, double[] x2, double[] y2) {
    return of("segments", x, y, x2, y2);
  }

  /** Horizontal bars from 0, at the given heights. */
  static Layer bars(double[] rows, double[] lengths) {
    return bars(rows, new double[rows.length], lengths, 0.38);
  }

  /** Horizontal bars between two ends, which reach {@code half} above and below their heights. */
  static Layer bars(double[] rows, double[] from, double[] to, double half) {
    return of("rects", from, Vectors.shifted(rows, -half), to, Vectors.shifted(rows, half));
  }

  static Layer band(double[] x, double[] lower, double[] upper) {
    return of("band", x, lower, NONE, upper).opacity(0.2);
  }

  static Layer rug(double[] x) {
    return of("rug", x, NONE, NONE, NONE).colour(Colours.INK).opacity(0.4).size(0.6);
  }

  static Layer hline(double y) {
    return of("hline", NONE, new double[] {y}, NONE, NONE).colour(Colours.INK).size(0.7);
  }

  static Layer vline(double x) {
    return of("vline", new double[] {x}, NONE, NONE, NONE).colour(Colours.INK).size(0.7);
  }

  /** Text that starts at x, and is centred on y. */
  static Layer text(double x, double y, String text) {
    return of(
        new Marks("text", new double[] {x}, new double[] {y}, NONE, NONE, NONE, List.of(text)));
  }

  /** Rectangles of one size around the given centres, coloured by their values. */
  static Layer tiles(
      double[] x, double[] y, double width, double height, double[] values, ColourScale scale) {
    return of(
        new Marks(
            "tiles",
            Vectors.shifted(x, -width / 2),
            Vectors.shifted(y, -height / 2),
            Vectors.shifted(x, width / 2),
            Vectors.shifted(y, height / 2),
            values,
            scale.colours(values)));
  }

  Layer colour(String colour) {
    return new Layer(marks, new Style(colour, style.opacity, style.size, style.dash, style.legend));
  }

  Layer opacity(double opacity) {
    return new Layer(marks, new Style(style.colour, opacity, style.size, style.dash, style.legend));
  }

  Layer size(double size) {
    return new Layer(marks, new Style(style.colour, style.opacity, size, style.dash, style.legend));
  }

  Layer dash(String dash) {
    return new Layer(marks, new Style(style.colour, style.opacity, style.size, dash, style.legend));
  }

  Layer legend(String legend) {
    return new Layer(marks, new Style(style.colour, style.opacity, style.size, style.dash, legend));
  }

  boolean isEmpty() {
    return marks.x.length + marks.y.length == 0;
  }

  Store toStore() {
    return Records.write(marks).toBuilder().putAll(Records.write(style)).build();
  }
}
