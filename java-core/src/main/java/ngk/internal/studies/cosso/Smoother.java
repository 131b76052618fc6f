package ngk.internal.studies.cosso;

import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Minimises ‖y − b − Rc‖² + nλ₀·cᵀQc, where R is the kernel between the data and the basis and Q =
 * LLᵀ is the kernel within the basis.
 *
 * <p>This is ridge regression on the features Φ = RL⁻ᵀ, which avoids squaring Q's condition number.
 * Only ΦᵀΦ and Φᵀy are kept, so memory does not grow with n and every λ₀ costs the same.
 */
final class Smoother {
  /**
   * This share of Q's largest diagonal entry is added to its diagonal, since Q is singular with
   * ties, categorical columns or few components.
   */
  private static final double JITTER = 1e-11;

  /** RSS comes from a subtraction, and below this share of the total it is rounding error. */
  private static final double EXACT_FIT = 1e-14;

  static final int BLOCK_ROWS = 1024;

  /**
   * A fit at one λ₀.
   *
   * @param df the trace of the hat matrix, with 1 for the intercept
   */
  record Spline(double[] coefficients, double intercept, double rss, double df) {}

  private final int rows;
  private final double mean;
  private final double totalSquares;
  private final Cholesky penalty;
  private final double[][] gram;
  private final double[] products;
  private final double[] featureMeans;
  private final Workers workers;

  Smoother(AnovaKernel kernel, Points points, double[] y, Workers workers) {
    int size = kernel.basis().count();
    double[] centred = Vectors.centred(y);
    double[][] within = kernel.rows(kernel.basis(), 0, size, workers);
    double largest = Vectors.max(Vectors.of(size, i -> within[i][i]));
    this.workers = workers;
    rows = y.length;
    mean = Vectors.mean(y);
    totalSquares = Vectors.sumOfSquares(centred);
    penalty = withRidge(within, largest > 0 ? JITTER * largest : 1);
    gram = Matrices.zeros(size, size);
    products = new double[size];
    featureMeans = new double[size];
    for (int from = 0; from < rows; from += BLOCK_ROWS) {
      int to = Math.min(rows, from + BLOCK_ROWS);
      boolean same = points.equals(kernel.basis()) && to - from == size;
      double[][] block = same ? within : kernel.rows(points, from, to, workers);
      accumulate(penalty.whiten(block), centred, from);
    }
    for (int i = 0; i < size; i++) {
      Vectors.addScaled(gram[i], -rows * featureMeans[i], featureMeans);
    }
  }

  private void accumulate(double[][] features, double[] centred, int from) {
    for (int i = 0; i < features.length; i++) {
      Vectors.addScaled(products, centred[from + i], features[i]);
      Vectors.addScaled(featureMeans, 1.0 / rows, features[i]);
    }
    double[][] block =
        Products.gram(Matrices.transpose(features, features.length, gram.length), workers);
    for (int i = 0; i < gram.length; i++) {
      Vectors.addScaled(gram[i], 1, block[i]);
    }
  }

  Spline fit(double lambda0) {
    double ridge = rows * lambda0;
    Cholesky system = withRidge(gram, ridge);
    double[] slopes = system.solve(products);
    double rss =
        totalSquares - Vectors.dot(slopes, products) - ridge * Vectors.sumOfSquares(slopes);
    return new Spline(
        penalty.backSolve(slopes),
        mean - Vectors.dot(slopes, featureMeans),
        Math.max(EXACT_FIT * totalSquares, rss),
        1 + gram.length - ridge * Vectors.sum(system.inverseDiagonal()));
  }

  private Cholesky withRidge(double[][] matrix, double ridge) {
    return Cholesky.of(
        matrix.length,
        (i, out) -> {
          System.arraycopy(matrix[i], 0, out, 0, i + 1);
          out[i] += ridge;
        },
        workers);
  }
}
