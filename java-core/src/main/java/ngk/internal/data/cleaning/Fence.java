package ngk.internal.data.cleaning;

import java.util.Arrays;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The bounds beyond which a column's values are wild: typing errors, or codes such as −9999.
 *
 * <p>A skewed column thins out gradually. A wild value lies alone, past a gap many times the range
 * of all the values before it.
 */
public record Fence(double low, double high) {
  public static final Fence OPEN = new Fence(-Double.MAX_VALUE, Double.MAX_VALUE);

  private static final int GAP = 15;

  /**
   * The gap for a column of few distinct values. Doses and grades often rise tenfold, so they need
   * a wider gap.
   */
  private static final int COARSE_GAP = 200;

  private static final int FEW_VALUES = 10;
  private static final double MOST_WILD_ROWS = 0.3;

  public static Fence of(double[] values) {
    if (!concentrated(values)) {
      return OPEN;
    }
    double[] sorted =
        Vectors.sorted(Arrays.stream(values).filter(Double::isFinite).map(v -> v + 0.0).toArray());
    double[] distinct =
        Vectors.take(
            sorted, Indices.where(sorted.length, i -> i == 0 || sorted[i] != sorted[i - 1]));
    int count = distinct.length;
    if (count < 3) {
      return OPEN;
    }
    double gap = count < FEW_VALUES ? COARSE_GAP : GAP;
    int most = Math.min((count - 1) / 2, Math.max(3, count / 20));
    int low = most;
    int high = count - 1 - most;
    while (true) {
      double below = low > 0 ? distinct[low] - distinct[low - 1] : Double.POSITIVE_INFINITY;
      double above =
          high < count - 1 ? distinct[high + 1] - distinct[high] : Double.POSITIVE_INFINITY;
      double reach = gap * (distinct[high] - distinct[low]);
      if (low < high && Math.min(below, above) > reach) {
        Fence fence =
            new Fence(
                Double.isInfinite(below) ? OPEN.low : distinct[low] - reach,
                Double.isInfinite(above) ? OPEN.high : distinct[high] + reach);
        return fence.wild(values).length <= MOST_WILD_ROWS * sorted.length
                && fence.wild(values).length > 0
            ? fence
            : OPEN;
      }
      low -= below <= above ? 1 : 0;
      high += below <= above ? 0 : 1;
    }
  }

  /**
   * Returns whether most values lie in a small part of the range. No value can be wild otherwise.
   */
  private static boolean concentrated(double[] values) {
    double low = Vectors.min(values);
    double perBin = GAP / (Vectors.max(values) - low);
    int[] counts = new int[GAP + 2];
    int observed = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        counts[(int) Math.min(GAP, (value - low) * perBin)]++;
        observed++;
      }
    }
    double least = (1 - MOST_WILD_ROWS) * observed;
    return IntStream.rangeClosed(0, GAP).anyMatch(bin -> counts[bin] + counts[bin + 1] >= least);
  }

  /**
   * Returns the rows whose values lie beyond the bounds. Zero is never wild, since it often means
   * that the quantity is absent.
   */
  public int[] wild(double[] values) {
    return equals(OPEN)
        ? new int[0]
        : Indices.where(
            values.length, i -> values[i] != 0 && (values[i] < low || values[i] > high));
  }

  /** The column with its wild cells missing. */
  public Column cleaned(Column column) {
    int[] wild = wild(column.values());
    if (wild.length == 0) {
      return column;
    }
    double[] values = column.values().clone();
    Vectors.put(values, wild, Vectors.filled(wild.length, Double.NaN));
    return column.withValues(values);
  }
}
