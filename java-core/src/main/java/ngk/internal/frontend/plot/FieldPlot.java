package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Places;
import ngk.internal.numerics.linalg.Vectors;

/** A map of a fit's spatial field, with the places from which it is kriged. */
public final class FieldPlot {
  /** The number of tiles along each side. */
  private static final int SIDE = 60;

  private FieldPlot() {}

  /** The centres of the tiles, row by row, over the area of some places. */
  public static Places grid(Places seen) {
    double[] x = steps(seen.x());
    double[] y = steps(seen.y());
    return new Places(
        Vectors.of(SIDE * SIDE, at -> x[at % SIDE]),
        Vectors.of(SIDE * SIDE, at -> y[at / SIDE]),
        seen.degrees());
  }

  private static double[] steps(double[] values) {
    double[] range = Axis.range(values);
    return Vectors.of(SIDE, at -> range[0] + (range[1] - range[0]) * (at + 0.5) / SIDE);
  }

  /**
   * {@code values} is the field of each predictor on the {@link #grid}, and {@code classes} names
   * several predictors.
   */
  public static Figure of(Places seen, double[][] values, List<String> classes, String quantity) {
    Places grid = grid(seen);
    double[] range = Axis.range(values);
    ColourScale scale = ColourScale.of("spatial field (" + quantity + ")", range[0], range[1]);
    Layer rows = Thinning.cloud(seen.x(), seen.y()).colour("#ffffff").size(0.35).opacity(0.8);
    Axis across = Axis.around(seen.degrees() ? "longitude" : "first coordinate", seen.x());
    Axis upward = Axis.around(seen.degrees() ? "latitude" : "second coordinate", seen.y());
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      Layer tiles =
          Layer.tiles(
              grid.x(),
              grid.y(),
              grid.x()[1] - grid.x()[0],
              grid.y()[SIDE] - grid.y()[0],
              values[k],
              scale);
      String title = values.length > 1 ? Names.shortened(classes.get(k)) : "";
      panels.add(Panel.of(title, across, upward, List.of(tiles, rows)).withScale(scale));
    }
    return Figure.of(2, 6.2, 4.8, panels);
  }
}
