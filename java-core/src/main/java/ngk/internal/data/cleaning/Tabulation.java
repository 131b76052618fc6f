package ngk.internal.data.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;

/** Tells a table of counts, with a row for each combination of values, from a list of cases. */
public final class Tabulation {
  /** A table of counts lists at least this share of the combinations that its values allow. */
  private static final double LEAST_FILLED = 0.1;

  private Tabulation() {}

  /** Whether responses recur, no row does, and the rows fill much of the grid of their values. */
  public static boolean suits(Dataset table) {
    int rows = table.rowCount();
    List<double[]> variables = new ArrayList<>(List.of(table.response().parts()));
    table.columns().forEach(column -> variables.add(column.values()));
    double cells = 1;
    for (double[] values : variables) {
      long distinct = Arrays.stream(values).distinct().count();
      cells *= distinct;
      if (distinct == rows || LEAST_FILLED * cells > rows) {
        return false;
      }
    }
    return IntStream.range(0, rows)
            .mapToObj(i -> variables.stream().map(values -> values[i]).toList())
            .distinct()
            .count()
        == rows;
  }
}
