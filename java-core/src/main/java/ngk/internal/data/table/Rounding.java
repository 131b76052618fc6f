package ngk.internal.data.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import ngk.internal.numerics.linalg.Vectors;

/** Undoes the errors that arithmetic leaves in counts and times. */
public final class Rounding {
  /** Numbers that differ by less than this share of their size differ by rounding alone. */
  private static final double TOLERANCE = 1e-9;

  /**
   * The relative tolerance for a count, which may have been stored in single precision, as Stata
   * does by default.
   */
  private static final double COUNT_TOLERANCE = 3 * Math.ulp(1f);

  private Rounding() {}

  /**
   * Returns the values, with any that is within rounding error of a whole number set to that
   * number.
   */
  public static double[] whole(double[] values) {
    return Vectors.map(
        values,
        value -> {
          double nearest = Math.rint(value) + 0.0;
          double slack = Math.min(0.01, COUNT_TOLERANCE * Math.max(1, Math.abs(nearest)));
          return Math.abs(value - nearest) <= slack ? nearest : value;
        });
  }

  /**
   * Ties finite times that differ only by rounding. Each run of nearly equal times becomes its
   * first, and times that are nearly 0 become 0. A rounding error is proportional to the numbers
   * that were subtracted, so small times get the tolerance of the median time.
   */
  public static double[] tied(double[] times) {
    double[] sorted = Vectors.sorted(times);
    double[] firsts = new double[sorted.length];
    double typical = sorted.length == 0 ? 0 : Math.abs(sorted[sorted.length / 2]);
    for (int i = 0; i < sorted.length; i++) {
      double slack = TOLERANCE * Math.max(typical, Math.abs(sorted[i]));
      boolean same = i > 0 && sorted[i] - firsts[i - 1] <= slack;
      firsts[i] = Math.abs(sorted[i]) <= slack ? 0 : same ? firsts[i - 1] : sorted[i];
    }
    return Vectors.map(times, time -> firsts[Arrays.binarySearch(sorted, time)]);
  }

  /**
   * Returns a time just after the given one, and so after any that differs from it only by
   * rounding.
   */
  public static double justAfter(double time) {
    return time + TOLERANCE * Math.abs(time);
  }

  /** A number to six figures, for a message. */
  public static String shown(double value) {
    return value == Math.rint(value) || !Double.isFinite(value)
        ? Checks.show(value)
        : new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
