package ngk.internal.frontend.report;

import java.util.List;
import java.util.Locale;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.numerics.linalg.Indices;

/** The summaries of COSSO and the lasso. */
public final class ComparatorReport {
  private ComparatorReport() {}

  public static String of(CossoRecord fit) {
    return heading(
            "COSSO at budget " + TextTable.number(fit.budget()), fit.criterion(), fit.basics())
        + table(fit)
        + TextTable.lines("Warning: ", fit.basics().warnings());
  }

  public static String of(LassoRecord fit) {
    return heading(
            "Lasso at lambda " + TextTable.number(fit.lambda()), fit.criterion(), fit.basics())
        + table(fit)
        + TextTable.lines("Warning: ", fit.basics().warnings());
  }

  static TextTable table(CossoRecord fit) {
    return nonzero(new TextTable("component", "weight"), fit.components(), fit.weights());
  }

  static TextTable table(LassoRecord fit) {
    TextTable table = new TextTable("term", "coefficient").row("(intercept)", fit.intercept());
    return nonzero(table, fit.terms(), fit.coefficients());
  }

  private static String heading(String title, String criterion, Basics fit) {
    return String.format(
        Locale.ROOT,
        "%s, chosen by %s: %d rows, %s\nSelected %d: %s\n\n",
        title,
        criterion.toUpperCase(Locale.ROOT),
        fit.fitted().length,
        TextTable.counted(fit.names().size(), "column"),
        fit.selected().size(),
        TextTable.listed(fit.selected()));
  }

  private static TextTable nonzero(TextTable table, List<String> names, double[] values) {
    for (int i : Indices.where(values.length, i -> values[i] != 0)) {
      table.row(names.get(i), values[i]);
    }
    return table;
  }
}
