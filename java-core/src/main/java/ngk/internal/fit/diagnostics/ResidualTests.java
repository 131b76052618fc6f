package ngk.internal.fit.diagnostics;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;

/** Notices time order and random slopes that the user has not declared, from a fit's residuals. */
public final class ResidualTests {
  /**
   * The z statistic that a serial correlation must exceed. Independent noise of equal variance
   * seldom does.
   */
  private static final double LEAST_Z = 3.3;

  /**
   * The z statistic that the test for random slopes must exceed. It is lower than {@link #LEAST_Z},
   * since slopes are tested for fewer columns.
   */
  private static final double LEAST_SLOPE_Z = 2.7;

  /** The cap on one level's χ², so that one surprising row cannot decide the test for slopes. */
  private static final double LARGEST_CHI_SQUARED = 12;

  /** The least serial correlation that is reported, since a weaker one does no harm. */
  private static final double LEAST_CORRELATION = 0.1;

  /** A response that moves one way in this share of its steps was sorted, and is no series. */
  private static final double SORTED = 0.95;

  private ResidualTests() {}

  /**
   * Whether the rows may be a series in some order: a column drifts, and the response is not
   * sorted.
   */
  public static boolean drifting(int[] order, double[] response, List<Column> columns) {
    double[] y = Vectors.take(response, order);
    int falls = Indices.where(y.length - 1, i -> y[i + 1] < y[i]).length;
    int rises = Indices.where(y.length - 1, i -> y[i + 1] > y[i]).length;
    return Math.max(falls, rises) < SORTED * (falls + rises)
        && columns.stream()
            .anyMatch(
                column ->
                    autocorrelated(
                        Vectors.map(
                            Vectors.take(column.values(), order), v -> Double.isNaN(v) ? 0 : v)));
  }

  /** Whether neighbouring values have a clearly positive rank correlation. */
  public static boolean autocorrelated(double[] values) {
    double[] ranks = Vectors.centred(Ranks.of(values).uniform());
    double[] products = Vectors.of(ranks.length - 1, i -> ranks[i] * ranks[i + 1]);
    double sum = Vectors.sum(products);
    return sum > LEAST_CORRELATION * Vectors.sumOfSquares(ranks)
        && sum > LEAST_Z * Math.sqrt(Vectors.sumOfSquares(products));
  }

  /** Whether a column looks like a time index: whole numbers, of which none repeats. */
  public static boolean isClock(Column column) {
    double[] values = column.values();
    return !column.isFactor()
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && Ranks.of(values).distinct() == values.length;
  }

  /**
   * Whether the residuals within each level follow a column more than chance allows. If the noise
   * variance is not known, a level's statistic is a squared correlation, which among m rows has
   * mean 1/(m − 1) and variance 2(m − 2)/((m − 1)²(m + 1)). If it is known, the statistic is a χ²
   * with one degree of freedom.
   *
   * @param residuals times {@code roots}, the roots of the rows' precisions
   * @param dispersion the variance of those residuals, or NaN if it is not known
   */
  public static boolean slopes(
      List<int[]> levels, Column column, double[] residuals, double[] roots, double dispersion) {
    double excess = 0;
    double variance = 0;
    int count = 0;
    for (int[] rows : levels) {
      double[] values = Vectors.take(column.values(), rows);
      double[] levelRoots = Vectors.take(roots, rows);
      Subspace level = Subspace.spannedBy(new double[][] {levelRoots});
      double[] x = level.residual(Vectors.times(values, levelRoots));
      double[] errors = level.residual(Vectors.take(residuals, rows));
      double m = rows.length;
      boolean known = !Double.isNaN(dispersion);
      // With a known dispersion, the score's variance is the mean of the model's and the observed
      // one. The model's alone would take the huge residual of one early event for a slope.
      double squares = Vectors.sumOfSquares(x);
      double spread =
          known
              ? (m - 1)
                  * (dispersion * squares + Vectors.sumOfSquares(Vectors.times(x, errors)))
                  / 2
              : squares * Vectors.sumOfSquares(errors);
      double squared = Math.pow(Vectors.dot(x, errors), 2) / spread;
      if (m > 2 && Double.isFinite(squared) && !Column.isConstant(values)) {
        excess += Math.min(squared, LARGEST_CHI_SQUARED / (m - 1)) - 1 / (m - 1);
        variance += 2 * (known ? 1 : (m - 2) / (m + 1)) / ((m - 1) * (m - 1));
        count++;
      }
    }
    // The sum is skewed like a χ² with a degree of freedom for each level, so the test uses its
    // cube root.
    double ratio = 1 + excess / Math.sqrt(variance) * Math.sqrt(2.0 / count);
    return count > 1 && (Math.cbrt(ratio) - 1) * Math.sqrt(4.5 * count) > LEAST_SLOPE_Z;
  }
}
