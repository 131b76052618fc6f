package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.result.SensitivityRecord;
import ngk.internal.numerics.linalg.Vectors;

/** Bars of the first-order and total shares of variance, with their intervals. */
public final class SensitivityPlot {
  private static final int MOST_ROWS = 20;

  /** Half the height of a bar, and how far its centre is from its row's. */
  private static final double HALF = 0.19;

  private SensitivityPlot() {}

  public static Figure of(SensitivityRecord shares) {
    int count = Math.min(MOST_ROWS, shares.variables().size());
    if (count == 0) {
      return Figure.saying("No variable is selected.");
    }
    double[] upper = Vectors.of(count, row -> row - HALF);
    double[] lower = Vectors.of(count, row -> row + HALF);
    List<Layer> layers = new ArrayList<>();
    layers.add(bars(upper, shares.firstOrder()).legend("first order"));
    layers.add(bars(lower, shares.total()).colour(Colours.series(4)).legend("total"));
    layers.add(whiskers(upper, shares.firstOrderLower(), shares.firstOrderUpper()));
    layers.add(whiskers(lower, shares.totalLower(), shares.totalUpper()));
    List<String> names = Names.shortened(shares.variables().subList(0, count));
    double top = Math.max(0.01, 1.04 * Vectors.max(shares.totalUpper()));
    return Figure.of(
        5.5 + Names.inches(names),
        1.7 + 0.4 * count,
        Panel.of(
                StrengthPlots.part("largest", count, shares.variables().size()),
                Axis.between("share of the variance of the fitted " + shares.scale(), 0, top),
                Axis.rows(names, 1),
                layers)
            .legendAt("bottomright"));
  }

  private static Layer bars(double[] rows, double[] lengths) {
    return Layer.bars(rows, new double[rows.length], Arrays.copyOf(lengths, rows.length), HALF);
  }

  private static Layer whiskers(double[] rows, double[] from, double[] to) {
    return Layer.segments(
            Arrays.copyOf(from, rows.length), rows, Arrays.copyOf(to, rows.length), rows)
        .colour(Colours.INK)
        .size(0.8);
  }
}
