package ngk.internal.frontend.report;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.ValidationRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.studies.validate.Drift;

/** A validation as text. */
public final class ValidationReport {
  private static final int MOST_COLUMNS = 12;

  private ValidationReport() {}

  public static String of(ValidationRecord found) {
    TextTable scores = new TextTable("score", "estimate", "std. error");
    List<String> names = found.scores().names();
    for (int s = 0; s < names.size(); s++) {
      scores.row(names.get(s), found.scores().estimates()[s], found.scores().standardErrors()[s]);
    }
    int rows = found.predictions().rows().length;
    return (found.folds() > 0
            ? "Cross-validation of the whole fit: " + rows + " rows in " + found.folds() + " folds"
            : "Validation on " + rows + " new rows")
        + "\n"
        + scores
        + found
            .time()
            .map(
                time ->
                    "auc, brier and the calibration are for an event by the time "
                        + TextTable.number(time)
                        + ".\n")
            .orElse("")
        + (found.predictions().lower().length > 0
            ? "coverage is that of prediction intervals at the level "
                + TextTable.number(found.level())
                + ".\n"
            : "")
        + (found.folds() > 0 ? selection(found.selection()) : drift(found.drift()))
        + TextTable.lines("Warning: ", found.warnings());
  }

  private static String selection(ValidationRecord.Selection selection) {
    double[] shares = selection.frequencies();
    int[] shown =
        Arrays.stream(Indices.largest(shares, MOST_COLUMNS)).filter(j -> shares[j] > 0).toArray();
    TextTable table = new TextTable("column", "share of folds");
    Arrays.stream(shown)
        .forEach(j -> table.row(selection.columns().get(j), TextTable.fixed(shares[j], 2)));
    return shown.length == 0 ? "No fold selected a column.\n" : "\nMost often selected:\n" + table;
  }

  private static String drift(Drift drift) {
    List<String> moved =
        Lists.take(drift.columns(), Indices.where(drift.drifted().length, j -> drift.drifted()[j]));
    return moved.isEmpty()
        ? "No column has drifted from the training rows.\n"
        : "Drifted from the training rows: " + TextTable.listed(moved) + "\n";
  }
}
