package ngk.internal.studies.cosso;

import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The map of numeric columns to [0, 1]. It leaves a factor's codes as they are.
 *
 * @param levels how many levels each column has in the training rows; 0 for a numeric one
 */
record Scaling(int[] levels, double[] minima, double[] ranges) {
  static Scaling of(List<Column> columns) {
    int[] levels = new int[columns.size()];
    double[] minima = new double[levels.length];
    double[] ranges = Vectors.filled(levels.length, 1);
    for (int j = 0; j < levels.length; j++) {
      Column column = columns.get(j);
      if (column.isFactor()) {
        levels[j] = column.levelsPresent().length;
      } else if (!column.isConstant()) {
        minima[j] = Vectors.min(column.values());
        ranges[j] = Vectors.max(column.values()) - minima[j];
      }
    }
    return new Scaling(levels, minima, ranges);
  }

  Points apply(List<Column> columns, int rows) {
    double[][] values =
        Matrices.of(
            levels.length,
            j -> {
              double[] raw = columns.get(j).values();
              return Vectors.of(rows, i -> (raw[i] - minima[j]) / ranges[j]);
            });
    return new Points(values, levels, rows);
  }
}
