package ngk.internal.kernel;

import java.util.Arrays;
import ngk.internal.data.Column;

/**
 * A test of one variable. A missing cell fails it.
 *
 * @param accepted for a number, the ends of the interval (low, high]; for a factor, its levels,
 *     ascending
 */
public record Condition(int variable, double[] accepted) {
  public static Condition above(int variable, double cut) {
    return new Condition(variable, new double[] {cut, Double.MAX_VALUE});
  }

  public static Condition atMost(int variable, double cut) {
    return new Condition(variable, new double[] {-Double.MAX_VALUE, cut});
  }

  /** Sets to 0 the entries of the rows that fail. */
  void filter(Column column, double[] passing) {
    double[] values = column.values();
    boolean factor = column.isFactor();
    for (int i = 0; i < passing.length; i++) {
      boolean holds =
          factor
              ? Arrays.binarySearch(accepted, values[i]) >= 0
              : values[i] > accepted[0] && values[i] <= accepted[1];
      passing[i] = holds ? passing[i] : 0;
    }
  }
}
