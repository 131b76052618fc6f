package ngk.internal.data;

/** Tells a table of counts, with a row for each combination of values, from a list of cases. */
public final class Tabulation {
  /** A table of counts lists at least this share of the combinations that its values allow. */
  private static final double LEAST_FILLED = 0.1;

  private Tabulation() {}

  /** Whether responses recur, no row does, and the rows fill much of the grid of their values. */
  public static boolean suits(Dataset table) {
    int rows = table.rowCount();
    double cells = Ranks.of(table.y()).distinct();
    if (cells == rows) {
      return false;
    }
    for (Column column : table.columns()) {
      cells *= Ranks.of(column.observed().values()).distinct();
      if (LEAST_FILLED * cells > rows) {
        return false;
      }
    }
    return !RowOrder.collide(RowOrder.hashes(table));
  }
}
