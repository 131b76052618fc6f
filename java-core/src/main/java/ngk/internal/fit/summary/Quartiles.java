package ngk.internal.fit.summary;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The values that a contrast compares by default: the upper quartile with the lower, and each level
 * with the first. Where the quartiles coincide, that common value is compared with the median of
 * the values above it, or else below it.
 */
public final class Quartiles {
  private Quartiles() {}

  public static double reference(Column column) {
    return column.isFactor() ? column.levelsPresent()[0] : ends(column)[0];
  }

  /** A column that varies only in being missing has NaN to compare. */
  public static double[] compared(Column column, double reference) {
    if (column.observed().isConstant()) {
      return new double[] {Double.NaN};
    }
    return column.isFactor()
        ? Arrays.stream(column.levelsPresent())
            .filter(l -> l != reference)
            .asDoubleStream()
            .toArray()
        : new double[] {ends(column)[1]};
  }

  private static double[] ends(Column column) {
    double[] sorted = Vectors.sorted(column.observed().values());
    if (Arrays.stream(sorted).distinct().limit(3).count() < 3) {
      return new double[] {sorted[0], sorted[sorted.length - 1]};
    }
    double low = Vectors.quantile(sorted, 0.25);
    double high = Vectors.quantile(sorted, 0.75);
    if (low < high) {
      return new double[] {low, high};
    }
    double[] above = Arrays.stream(sorted).filter(value -> value > high).toArray();
    double[] below = Arrays.stream(sorted).filter(value -> value < low).toArray();
    return above.length > 0
        ? new double[] {low, Vectors.quantile(above, 0.5)}
        : new double[] {Vectors.quantile(below, 0.5), high};
  }
}
