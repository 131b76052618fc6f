package ngk.internal.fit.estimation;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Blocks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** The rows that an approximate model keeps, so that its size does not grow with the data. */
final class ReferenceRows {
  private static final int MOST = 3000;

  private ReferenceRows() {}

  /** A fair sample, and the rows that hold each column's extremes, levels and a missing cell. */
  static int[] of(Dataset table) {
    int[] rows = Blocks.first(table.dependence(), table.rowCount(), MOST);
    return rows.length == table.rowCount()
        ? rows
        : Indices.union(
            rows,
            table.columns().stream()
                .flatMapToInt(column -> Arrays.stream(telling(column)))
                .toArray());
  }

  /**
   * The first row of each level, or those of the lowest and highest number; and of a missing cell.
   */
  static int[] telling(Column column) {
    double[] values = column.values();
    double low = Vectors.min(values);
    double high = Vectors.max(values);
    int[] first = new int[Math.max(2, column.levels().size()) + 1];
    Arrays.fill(first, -1);
    for (int i = values.length - 1; i >= 0; i--) {
      if (Double.isNaN(values[i])) {
        first[first.length - 1] = i;
      } else if (column.isFactor() || values[i] == low || values[i] == high) {
        first[column.isFactor() ? (int) values[i] : values[i] == low ? 0 : 1] = i;
      }
    }
    return Arrays.stream(first).filter(row -> row >= 0).toArray();
  }
}
