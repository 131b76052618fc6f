package ngk.internal.report;

import java.math.BigDecimal;
import ngk.internal.result.ContrastRecord;

/** A table of contrasts as text. */
public final class ContrastReport {
  private ContrastReport() {}

  public static String of(ContrastRecord table) {
    TextTable text = new TextTable("variable", "comparison", "estimate", intervalHeading(table));
    for (int row = 0; row < table.variables().size(); row++) {
      text.row(
          table.variables().get(row),
          table.comparison(row),
          table.estimates()[row],
          interval(table, row));
    }
    return text + TextTable.lines("Warning: ", table.warnings());
  }

  static String intervalHeading(ContrastRecord table) {
    return BigDecimal.valueOf(table.level()).movePointRight(2).toPlainString() + "% interval";
  }

  static String interval(ContrastRecord table, int row) {
    return TextTable.number(table.lower()[row]) + " to " + TextTable.number(table.upper()[row]);
  }
}
