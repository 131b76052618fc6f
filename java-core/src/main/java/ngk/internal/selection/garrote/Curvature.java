package ngk.internal.selection.garrote;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A running estimate of −rᵀK''α, the part of the garrote's Hessian that linearising K leaves out.
 * Without it the steps converge only linearly when the residual is large.
 */
final class Curvature {
  private double[][] matrix = new double[0][0];
  private boolean informed;

  /** Keeps the estimate's entries for the slots that stay in the working set. */
  void carry(int[] before, int[] after) {
    int[] places = Arrays.stream(after).map(slot -> Arrays.binarySearch(before, slot)).toArray();
    double[][] carried = Matrices.zeros(after.length, after.length);
    for (int i = 0; informed && i < after.length; i++) {
      for (int j = 0; places[i] >= 0 && j < after.length; j++) {
        carried[i][j] = places[j] < 0 ? 0 : matrix[places[i]][places[j]];
      }
    }
    matrix = carried;
  }

  /** The symmetric rank-one update that makes matrix · step equal {@code change}. */
  void update(double[] step, double[] change) {
    double[] error = Vectors.plus(change, -1, Matrices.times(matrix, step));
    double along = Vectors.dot(error, step);
    if (along * along > 1e-4 * Vectors.sumOfSquares(error) * Vectors.sumOfSquares(step)) {
      for (int i = 0; i < matrix.length; i++) {
        Vectors.addScaled(matrix[i], error[i] / along, error);
      }
      informed = true;
    }
  }

  /**
   * Returns the Gauss–Newton matrix plus this estimate. If the sum is indefinite, the estimate is
   * reset to zero.
   */
  double[][] added(double[][] gaussNewton, Workers workers) {
    if (!informed) {
      return gaussNewton;
    }
    double[][] sum = Matrices.of(matrix.length, i -> Vectors.plus(gaussNewton[i], 1, matrix[i]));
    try {
      Cholesky.of(sum, workers);
      return sum;
    } catch (Cholesky.NotPositiveDefinite indefinite) {
      matrix = Matrices.zeros(matrix.length, matrix.length);
      informed = false;
      return gaussNewton;
    }
  }
}
