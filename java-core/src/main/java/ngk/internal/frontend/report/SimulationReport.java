package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ngk.internal.frontend.result.SimulationRecord;

/** The summary of a simulation. */
public final class SimulationReport {
  private SimulationReport() {}

  public static String of(SimulationRecord result) {
    SimulationRecord.Setup setup = result.setup();
    TextTable table = new TextTable("method", "FP", "FN", "MS", "RSS", "SE", "exact", "seconds");
    for (int m = 0; m < setup.methods().size(); m++) {
      List<String> cells = new ArrayList<>(List.of(setup.methods().get(m)));
      for (String name : List.of("fp", "fn", "ms", "rss", "se", "exact")) {
        double sd = result.table().numbers(name + "_sd")[m];
        cells.add(
            TextTable.fixed(result.table().numbers(name)[m], 2)
                + (Double.isNaN(sd) ? "" : " (" + TextTable.fixed(sd, 2) + ")"));
      }
      cells.add(TextTable.fixed(result.table().numbers("seconds")[m], 3));
      table.row(cells.toArray());
    }
    String runs =
        setup.runCount() == 1
            ? "one run"
            : "mean (standard deviation) over " + setup.runCount() + " runs";
    return String.format(
            Locale.ROOT,
            "Design %s, n = %d, p = %d: %s\n",
            setup.design(),
            setup.n(),
            setup.names().size(),
            runs)
        + table
        + TextTable.lines("Warning: ", result.warnings());
  }
}
