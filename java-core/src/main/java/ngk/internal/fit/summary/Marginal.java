package ngk.internal.fit.summary;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * One variable's distribution: that of its training values, or a uniform one if they cannot be told
 * from it. A designed experiment's inputs are mostly uniform, and a few hundred values of them
 * would misstate a share of variance by several points.
 */
final class Marginal {
  /**
   * The fewest distinct values for the test of uniformity. Fewer say too little about their
   * distribution.
   */
  private static final int FEWEST = 50;

  /**
   * The number of cosines in Neyman's smooth test of uniformity, and its critical value at 0.001.
   */
  private static final int COSINES = 4;

  private static final double CRITICAL = 18.47;

  private final int[] order;
  private final double[] cumulative;
  private final double[] range;

  Marginal(Model model, Variable variable) {
    Column column = variable.column(model);
    double[] values = column.values();
    this.order =
        Indices.largest(
            Vectors.map(values, v -> Double.isNaN(v) ? -Double.MAX_VALUE : -v), values.length);
    this.cumulative = Vectors.take(Population.of(model).weights(), order);
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    double gap = (Vectors.max(values) - Vectors.min(values)) / (values.length - 1);
    double[] ends = {Vectors.min(values) - gap, Vectors.max(values) + gap};
    boolean continuous =
        !variable.inBackground(model)
            && !column.isFactor()
            && column.missingCount() == 0
            && Ranks.of(values).distinct() >= Math.max(FEWEST, values.length / 2);
    this.range =
        continuous && looksUniform(values, ends, Population.of(model)) ? ends : new double[0];
  }

  private static boolean looksUniform(double[] values, double[] ends, Population rows) {
    double statistic = 0;
    for (int k = 1; k <= COSINES; k++) {
      double rate = k * Math.PI / (ends[1] - ends[0]);
      double mean = rows.mean(Vectors.map(values, value -> Math.cos(rate * (value - ends[0]))));
      statistic += 2 * rows.effectiveSize() * mean * mean;
    }
    return statistic < CRITICAL;
  }

  /** One of the variable's columns, at the given quantiles of the variable's distribution. */
  Column quantiles(Column column, double[] shares) {
    return column.withValues(
        Vectors.map(
            shares,
            share -> {
              if (range.length > 0) {
                return range[0] + share * (range[1] - range[0]);
              }
              int found = Arrays.binarySearch(cumulative, share);
              return column
                  .values()[order[Math.min(order.length - 1, found < 0 ? -found - 1 : found)]];
            }));
  }
}
