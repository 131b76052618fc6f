package ngk.internal.frontend.report;

import java.math.BigDecimal;
import ngk.internal.frontend.result.ContrastRecord;

/** A table of contrasts as text. */
public final class ContrastReport {
  private static final int MOST_DECIMALS = 6;

  private ContrastReport() {}

  public static String of(ContrastRecord table) {
    TextTable text = new TextTable("variable", "comparison", "estimate", intervalHeading(table));
    for (int row = 0; row < table.variables().size(); row++) {
      text.row(
          table.variables().get(row),
          table.comparison(row),
          estimate(table, row),
          interval(table, row));
    }
    return text + TextTable.lines("Warning: ", table.warnings());
  }

  static String intervalHeading(ContrastRecord table) {
    return BigDecimal.valueOf(table.level()).movePointRight(2).toPlainString() + "% interval";
  }

  public static String estimate(ContrastRecord table, int row) {
    return rounded(table, row, table.estimates()[row]);
  }

  public static String interval(ContrastRecord table, int row) {
    return rounded(table, row, table.lower()[row])
        + " to "
        + rounded(table, row, table.upper()[row]);
  }

  /**
   * A value, rounded to the decimal place at which the distance from the estimate to the lower
   * limit has two significant figures.
   */
  private static String rounded(ContrastRecord table, int row, double value) {
    double decimals = 1 - Math.floor(Math.log10(table.estimates()[row] - table.lower()[row]));
    return Math.abs(decimals) <= MOST_DECIMALS && Math.abs(value) < Math.pow(10, MOST_DECIMALS + 2)
        ? TextTable.fixed(value, (int) Math.max(0, decimals))
        : TextTable.number(value);
  }
}
