package ngk;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ngk.internal.data.Dataset;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/** What the fits of COSSO and the lasso have in common. */
final class Comparators {
  private Comparators() {}

  /** A path's measures of fit, with the criterion that chose its point. */
  static Fields.Builder path(
      double[] rss, double[] df, double[] bic, double[] cv, boolean[] converged, int chosen) {
    return new Fields.Builder()
        .put("rss", rss)
        .put("df", df)
        .put("bic", bic)
        .put("criterion", cv.length > 0 ? cv : bic)
        .put("converged", Vectors.of(converged.length, i -> converged[i] ? 1 : 0))
        .put("chosen", chosen);
  }

  static List<String> warnings(Dataset table, boolean[] converged) {
    List<String> warnings = new ArrayList<>(FitSettings.constantColumns(table));
    int open = Indices.where(converged.length, i -> !converged[i]).length;
    if (open > 0) {
      warnings.add(
          open
              + " of "
              + converged.length
              + " path points did not converge; the path's converged flags say which.");
    }
    return warnings;
  }

  /** A heading, and a table of the names whose value is not 0. */
  static String summary(
      String title, FittedModel fit, TextTable table, List<String> names, double[] values) {
    for (int i : Indices.where(values.length, i -> values[i] != 0)) {
      table.row(names.get(i), values[i]);
    }
    return title
        + ", chosen by "
        + fit.fields.string("criterion").toUpperCase(Locale.ROOT)
        + ": "
        + fit.fitted().length
        + " rows, "
        + fit.names().size()
        + " columns\n"
        + "Selected "
        + fit.selected().size()
        + ": "
        + TextTable.listed(fit.selected())
        + "\n\n"
        + table
        + TextTable.lines("Warning: ", fit.warnings());
  }
}
