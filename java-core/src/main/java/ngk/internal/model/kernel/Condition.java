package ngk.internal.model.kernel;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A condition on one variable, as in a rule. A missing cell fails it, unless the column has
 * proxies.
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

  /** Multiplies each row's entry by the chance that it passes. */
  void filter(Inputs rows, double[] passing) {
    Column column = rows.column(variable);
    if (column.proxies().isEmpty()) {
      filter(column, passing);
    } else {
      Vectors.multiply(
          passing, rows.as(new ConditionTerm(this)).features(variable)[0], passing.length, passing);
    }
  }

  /** Sets to 0 the entries of the rows that fail. */
  void filter(Column column, double[] passing) {
    double[] values = column.values();
    boolean isFactorColumn = column.isFactor();
    for (int i = 0; i < passing.length; i++) {
      boolean holds =
          isFactorColumn
              ? Arrays.binarySearch(accepted, values[i]) >= 0
              : values[i] > accepted[0] && values[i] <= accepted[1];
      passing[i] = holds ? passing[i] : 0;
    }
  }
}
