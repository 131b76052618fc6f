package ngk.internal.numerics.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Cholesky factors of matrices that may be singular.
 *
 * <p>EJML has no equivalent. Its Cholesky factorisations stop at the first zero pivot, and it has
 * none that pivots or that computes only the rows it takes.
 */
public final class Semidefinite {
  /** A pivot below this share of its diagonal entry is rounding error. */
  private static final double NEGLIGIBLE = 1e-13;

  private Semidefinite() {}

  /** A lower triangle whose rows have the matrix as their dot products. */
  public static double[][] root(double[][] matrix) {
    int size = matrix.length;
    double[][] root = Matrices.zeros(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j] - Vectors.dot(root[i], root[j], 0, j);
        if (j < i) {
          root[i][j] = root[j][j] > 0 ? rest / root[j][j] : 0;
        } else if (rest > NEGLIGIBLE * matrix[i][i]) {
          root[i][i] = Math.sqrt(rest);
        }
      }
    }
    return root;
  }

  /**
   * The rows that a Cholesky factorisation with pivoting takes, until it has {@code limit} or no
   * remaining diagonal entry exceeds {@code tolerance}.
   */
  public static int[] pivots(
      double[] diagonal, IntFunction<double[]> row, int limit, double tolerance) {
    double[] remaining = diagonal.clone();
    List<double[]> factor = new ArrayList<>();
    int[] pivots = new int[limit];
    while (factor.size() < limit) {
      int pivot = Indices.ofLargest(remaining);
      if (!factor.isEmpty() && remaining[pivot] <= tolerance) {
        break;
      }
      double[] rest = row.apply(pivot);
      for (double[] earlier : factor) {
        Vectors.addScaled(rest, -earlier[pivot], earlier);
      }
      double[] column = Vectors.scaled(rest, 1 / Math.sqrt(remaining[pivot]));
      Vectors.addScaled(remaining, -1, Vectors.times(column, column));
      remaining[pivot] = 0;
      pivots[factor.size()] = pivot;
      factor.add(column);
    }
    return Arrays.copyOf(pivots, factor.size());
  }
}
