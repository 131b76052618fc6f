package ngk.internal.fit.summary;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Variable;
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
    Population people = Population.of(model);
    Column column = variable.observed().rows(people.positions());
    double[] values = column.values();
    int[] ascending =
        Indices.largest(
            Vectors.map(values, v -> Double.isNaN(v) ? -Double.MAX_VALUE : -v), values.length);
    this.order = Indices.take(people.positions(), ascending);
    this.cumulative = Vectors.take(people.weights(), ascending);
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    double gap = (Vectors.max(values) - Vectors.min(values)) / (values.length - 1);
    double[] ends = {Vectors.min(values) - gap, Vectors.max(values) + gap};
    boolean continuous =
        !variable.derived()
            && !column.isFactor()
            && column.missingCount() == 0
            && Ranks.of(values).distinct() >= Math.max(FEWEST, values.length / 2);
    this.range = continuous && looksUniform(values, ends, people) ? ends : new double[0];
  }

  private static boolean looksUniform(double[] values, double[] ends, Population rows) {
    double statistic = 0;
    for (int k = 1; k <= COSINES; k++) {
      double rate = k * Math.PI / (ends[1] - ends[0]);
      double mean = rows.mean(Vectors.map(values, value -> Math.cos(rate * (value - ends[0]))));
      statistic += 2 * mean * mean / Vectors.sumOfSquares(rows.weights());
    }
    return statistic < CRITICAL;
  }

  boolean isUniform() {
    return range.length > 0;
  }

  /** One of the variable's columns, at the given quantiles of the variable's distribution. */
  Column quantiles(Column column, double[] shares) {
    if (isUniform()) {
      return column.withValues(
          Vectors.map(shares, share -> range[0] + share * (range[1] - range[0])));
    }
    return column.rows(
        Arrays.stream(shares)
            .mapToInt(share -> Arrays.binarySearch(cumulative, share))
            .map(found -> order[Math.min(order.length - 1, found < 0 ? -found - 1 : found)])
            .toArray());
  }
}
