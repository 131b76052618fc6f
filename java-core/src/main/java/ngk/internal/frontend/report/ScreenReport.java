package ngk.internal.frontend.report;

import java.util.Locale;
import ngk.internal.frontend.result.ScreenRecord;
import ngk.internal.numerics.linalg.Indices;

/** The summary of a screening. */
public final class ScreenReport {
  private ScreenReport() {}

  public static String of(ScreenRecord result) {
    TextTable table = new TextTable("variable", "score");
    for (int j : Indices.first(result.indices(), 10)) {
      table.row(result.names().get(j), result.scores()[j]);
    }
    return result.method().toUpperCase(Locale.ROOT)
        + " kept "
        + result.indices().length
        + " of "
        + result.scores().length
        + " columns. The strongest:\n"
        + table;
  }
}
