package ngk;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.frontend.report.ContrastReport;
import ngk.internal.frontend.result.ContrastRecord;

/** A table of effects with their intervals. It prints as a table. */
public final class Contrasts {
  private final ContrastRecord table;

  Contrasts(ContrastRecord table) {
    this.table = table;
  }

  /** Returns the rows of the table. */
  public List<Contrast> rows() {
    return IntStream.range(0, table.variables().size())
        .mapToObj(
            row ->
                new Contrast(
                    table.variables().get(row),
                    table.at().labels().get(row),
                    table.reference().labels().get(row),
                    table.subgroups().isEmpty() ? "" : table.subgroups().get(row),
                    table.classes().isEmpty() ? "" : table.classes().get(row),
                    table.estimates()[row],
                    table.standardErrors()[row],
                    table.lower()[row],
                    table.upper()[row]))
        .toList();
  }

  /** Returns the time of each of the {@link #rows}; none unless survival is compared. */
  public double[] times() {
    return table.times().clone();
  }

  /** Returns what the user should know, such as that a value lies outside the data. */
  public List<String> warnings() {
    return table.warnings();
  }

  /** Returns the table as named arrays. */
  public Fields toFields() {
    return Fields.of(table);
  }

  @Override
  public String toString() {
    return ContrastReport.of(table);
  }
}
