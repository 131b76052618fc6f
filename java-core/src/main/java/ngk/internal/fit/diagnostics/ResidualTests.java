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
  /** A sign must be this many standard errors strong. Equal, independent noise seldom gives one. */
  private static final double LEAST_Z = 3.3;

  /** That for slopes, which are tried for fewer columns. */
  private static final double LEAST_SLOPE_Z = 2.7;

  /** No level counts as more than this χ², so that one surprising row cannot decide. */
  private static final double LARGEST_SIGN = 12;

  /** It must also be this large a correlation, since a fainter one does no harm. */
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
                    streaky(
                        Vectors.map(
                            Vectors.take(column.values(), order), v -> Double.isNaN(v) ? 0 : v)));
  }

  /** A test of the rank correlation of neighbours. */
  public static boolean streaky(double[] values) {
    double[] ranks = Vectors.centred(Ranks.of(values).uniform());
    double[] products = Vectors.of(ranks.length - 1, i -> ranks[i] * ranks[i + 1]);
    double sum = Vectors.sum(products);
    return sum > LEAST_CORRELATION * Vectors.sumOfSquares(ranks)
        && sum > LEAST_Z * Math.sqrt(Vectors.sumOfSquares(products));
  }

  /** Whether a column looks like a clock: whole numbers, of which none repeats. */
  public static boolean isClock(Column column) {
    double[] values = column.values();
    return !column.isFactor()
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && Ranks.of(values).distinct() == values.length;
  }

  /**
   * Whether each level's residuals follow a column more than chance allows. Where the noise's size
   * is not known, the sign is a squared correlation, which among m rows has mean 1/(m − 1) and
   * variance 2(m − 2)/((m − 1)²(m + 1)). Where it is known, the sign is a χ² with one degree of
   * freedom.
   *
   * @param residuals times {@code roots}, the roots of the rows' precisions
   * @param dispersion their variance, or NaN
   */
  public static boolean slopes(
      List<int[]> levels, Column column, double[] residuals, double[] roots, double dispersion) {
    double excess = 0;
    double variance = 0;
    int count = 0;
    for (int[] rows : levels) {
      double[] values = Vectors.take(column.values(), rows);
      double[] own = Vectors.take(roots, rows);
      Subspace level = Subspace.spannedBy(new double[][] {own});
      double[] x = level.residual(Vectors.times(values, own));
      double[] errors = level.residual(Vectors.take(residuals, rows));
      double m = rows.length;
      boolean known = !Double.isNaN(dispersion);
      double squared =
          Math.pow(Vectors.dot(x, errors), 2)
              / (Vectors.sumOfSquares(x)
                  * (known ? (m - 1) * dispersion : Vectors.sumOfSquares(errors)));
      if (m > 2 && Double.isFinite(squared) && !Column.isConstant(values)) {
        excess += Math.min(squared, LARGEST_SIGN / (m - 1)) - 1 / (m - 1);
        variance += 2 * (known ? 1 : (m - 2) / (m + 1)) / ((m - 1) * (m - 1));
        count++;
      }
    }
    // The sum is skewed like a χ² with a degree of freedom for each level, so its cube root is
    // used.
    double ratio = 1 + excess / Math.sqrt(variance) * Math.sqrt(2.0 / count);
    return count > 1 && (Math.cbrt(ratio) - 1) * Math.sqrt(4.5 * count) > LEAST_SLOPE_Z;
  }
}
