package ngk.internal.frontend.arguments;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.frontend.input.Frame;
import ngk.internal.numerics.linalg.Indices;

/** Refuses what a method for complete, independent and equally precise rows would ignore. */
public final class PlainRows {
  private PlainRows() {}

  /** {@code method} is the subject of the message, such as "The lasso". */
  public static void require(Frame data, String method) {
    refuse(data.weights(), method, "weights");
    refuse(data.events(), method, "censored times");
    refuse(data.details().trials(), method, "trials");
    require(data, data.columns(), method);
  }

  /**
   * Refuses an offset, dependent rows and missing values in the {@code used} columns. New rows need
   * only these checks.
   */
  public static void require(Frame data, List<Column> used, String method) {
    refuse(data.offset(), method, "an offset");
    refuse(data.groupings().design().any() ? data.groupings() : null, method, "a survey's design");
    refuse(data.groupings().factors().isEmpty() ? null : data.groupings(), method, "a subject");
    refuse(
        data.groupings().coordinates().length > 0 ? data.groupings() : null, method, "coordinates");
    refuse(data.groupings().any() ? data.groupings() : null, method, "serial");
    for (Column column : used) {
      double[] values = column.values();
      int[] missing = Indices.where(values.length, i -> Double.isNaN(values[i]));
      if (missing.length > 0) {
        throw Checks.bad(
            "Column '%s' has missing (NaN) values, the first in row %s. %s cannot use them: drop those rows, impute the values, or fit NGK.",
            column.name(), missing[0] + 1, method);
      }
    }
  }

  private static void refuse(Object given, String method, String what) {
    Checks.require(
        given == null, "%s cannot use %s. Fit NGK, or give the data without.", method, what);
  }
}
