package ngk.internal.data.sampling;

import java.util.BitSet;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Divides the rows by one column into strata, each of which a sample should hold some rows of.
 *
 * @param count the number of strata
 * @param stratum the stratum of a value, counted from 0
 */
record Strata(double[] values, int count, DoubleToIntFunction stratum) {
  /** A value that most rows share is the median of this many of them. */
  private static final int MEDIAN_ROWS = 100;

  /**
   * A factor has a stratum for each level. A number has strata below, at and above the median of
   * some rows, which sets the other values of a nearly constant column apart. Missing cells form
   * one more stratum.
   */
  static Strata of(Column column, int[] rows) {
    if (column.isFactor()) {
      return ofLevels(column.values());
    }
    double[] seen =
        Vectors.sorted(
            column
                .withValues(Vectors.take(column.values(), Indices.first(rows, MEDIAN_ROWS)))
                .observed()
                .values());
    double median = seen.length == 0 ? Double.NEGATIVE_INFINITY : seen[seen.length / 2];
    return new Strata(
        column.values(),
        4,
        value -> value < median ? 0 : value == median ? 1 : value > median ? 2 : 3);
  }

  /** A stratum for each of the levels 0, 1, 2 and so on, and one for missing cells. */
  static Strata ofLevels(double[] levels) {
    int missing = 1 + (int) Math.max(0, Vectors.max(levels));
    return new Strata(levels, missing + 1, level -> Double.isNaN(level) ? missing : (int) level);
  }

  /** A stratum for the lowest value of a number, one for the highest, and one for all others. */
  static Strata ofExtremes(Column column) {
    double low = Vectors.min(column.values());
    double high = Vectors.max(column.values());
    return new Strata(column.values(), 3, value -> value == low ? 0 : value == high ? 1 : 2);
  }

  /** The first rows, at most {@code room} of them, that give each stratum {@code wanted} rows. */
  int[] lacking(BitSet taken, int wanted, int room) {
    int[] held = new int[count];
    for (int row = taken.nextSetBit(0); row >= 0; row = taken.nextSetBit(row + 1)) {
      held[stratum.applyAsInt(values[row])]++;
    }
    IntStream.Builder lacking = IntStream.builder();
    for (int row = 0, left = room; row < values.length && left > 0; row++) {
      int place = stratum.applyAsInt(values[row]);
      if (held[place] < wanted && !taken.get(row)) {
        held[place]++;
        left--;
        lacking.add(row);
      }
    }
    return lacking.build().toArray();
  }
}
