package ngk.internal.studies.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The Cholesky factor of a Gram matrix that gains and loses one column at a time, in O(k²).
 *
 * <p>EJML has no equivalent, since it cannot add a column to a Cholesky factor or remove one.
 */
final class UpdatedCholesky {
  /** A column with less than this share of its square outside the others' span is dependent. */
  private static final double DEPENDENT = 1e-13;

  private final List<double[]> rows = new ArrayList<>();

  /**
   * Appends a column and says whether it is independent of the others. A dependent one gets a tiny
   * pivot, so that the next solve points far along the null direction.
   *
   * @param products its dot products with the earlier columns, then with itself
   */
  boolean append(double[] products) {
    int size = rows.size();
    double[] row = forward(products);
    double rest = products[size] - Vectors.dot(row, row, 0, size);
    double floor = DEPENDENT * products[size];
    row[size] = Math.sqrt(Math.max(rest, floor));
    rows.add(row);
    return rest > floor;
  }

  /** Removes a column, and restores the triangle by Givens rotations. */
  void remove(int position) {
    rows.remove(position);
    for (int j = position; j < rows.size(); j++) {
      double[] pivot = rows.get(j);
      double length = Math.hypot(pivot[j], pivot[j + 1]);
      double cos = pivot[j] / length;
      double sin = pivot[j + 1] / length;
      for (double[] row : rows.subList(j, rows.size())) {
        double left = row[j];
        row[j] = cos * left + sin * row[j + 1];
        row[j + 1] = cos * row[j + 1] - sin * left;
      }
      rows.set(j, Arrays.copyOf(pivot, j + 1));
    }
  }

  double[] solve(double[] vector) {
    double[] x = forward(vector);
    for (int i = rows.size() - 1; i >= 0; i--) {
      x[i] /= rows.get(i)[i];
      Vectors.addScaled(x, -x[i], rows.get(i), i);
    }
    return x;
  }

  private double[] forward(double[] vector) {
    double[] x = vector.clone();
    for (int i = 0; i < rows.size(); i++) {
      x[i] = (x[i] - Vectors.dot(rows.get(i), x, 0, i)) / rows.get(i)[i];
    }
    return x;
  }
}
