package ngk.internal.frontend.report;

import java.util.List;
import ngk.internal.frontend.result.ResampleRecord;
import ngk.internal.numerics.linalg.Indices;

/** The summary of a resampling. */
public final class ResampleReport {
  private static final int SHOWN = 20;

  private ResampleReport() {}

  public static String of(ResampleRecord result) {
    List<String> selected = result.selected(result.threshold());
    String text =
        "NGK "
            + result.scheme()
            + ": "
            + result.completed()
            + " of "
            + result.replicates()
            + " replicates of "
            + result.size()
            + " rows\n";
    if (result.bound().isPresent()) {
      text +=
          "At most q = "
              + result.bound().get().q()
              + " variables each, so at most "
              + TextTable.fixed(result.bound().get().expectedFalse(), 2)
              + " false selections are expected\n";
    }
    if (2 * result.full() >= result.completed()) {
      text +=
          "Note: "
              + result.full()
              + " replicates reached q, so variables that matter may be missing. Raise q or expected_false to see.\n";
    }
    if (!result.covariates().isEmpty()) {
      text +=
          "Covariates, in every model and not counted: "
              + TextTable.listed(result.covariates())
              + "\n";
    }
    text +=
        "Selected at frequency "
            + TextTable.fixed(result.threshold(), 2)
            + " or more: "
            + TextTable.listed(selected)
            + "\n\n";
    text += table("variable", result.columns(), Math.max(SHOWN, selected.size() + 4));
    if (!result.groups().names().isEmpty()) {
      text += "\n" + table("group", result.groups(), SHOWN);
    }
    return text + TextTable.lines("Warning: ", result.warnings());
  }

  private static String table(String label, ResampleRecord.Frequencies part, int most) {
    double[] frequencies = part.frequencies();
    TextTable table = new TextTable(label, "frequency", "std. error");
    for (int j : Indices.largest(frequencies, most)) {
      table.row(
          part.names().get(j),
          TextTable.fixed(frequencies[j], 3),
          TextTable.fixed(part.standardErrors()[j], 3));
    }
    return table
        + (frequencies.length > most ? "  and " + (frequencies.length - most) + " more\n" : "");
  }
}
