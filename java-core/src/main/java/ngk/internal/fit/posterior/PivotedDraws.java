package ngk.internal.fit.posterior;

import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws of a normal vector through the few of its entries that explain nearly all its variance.
 *
 * @param factor the Cholesky factor of the covariance of the {@code pivots}
 * @param normals for each draw, a standard normal for each pivot
 */
record PivotedDraws(
    int[] pivots, Cholesky factor, double[][] normals, UniformRandomProvider random) {
  /**
   * An entry is no pivot if its variance given the pivots is below this share of the largest
   * variance.
   */
  private static final double NEGLIGIBLE = 1e-6;

  static PivotedDraws of(double[][] covariance, int draws, long seed, Workers workers) {
    double[] variances = Vectors.of(covariance.length, i -> covariance[i][i]);
    int[] pivots =
        Vectors.max(variances) > 0
            ? Semidefinite.pivots(
                variances,
                i -> covariance[i].clone(),
                variances.length,
                NEGLIGIBLE * Vectors.max(variances))
            : new int[0];
    UniformRandomProvider random = RandomNumbers.stream(seed);
    return new PivotedDraws(
        pivots,
        Cholesky.of(Matrices.submatrix(covariance, pivots), workers),
        Matrices.of(draws, d -> RandomNumbers.normal(pivots.length, random)),
        random);
  }

  /**
   * The deviations from the mean, draws by rows, for rows with the given variances and covariances
   * with the vector. The part of a row that the pivots do not explain is drawn independently.
   */
  double[][] errors(double[][] cross, double[] variances, Workers workers) {
    if (pivots.length == 0) {
      return Matrices.zeros(normals.length, variances.length);
    }
    double[][] loadings = factor.whiten(Matrices.columns(cross, pivots));
    double[] rest =
        Vectors.map(
            Vectors.plus(variances, -1, Matrices.rowSquares(loadings)),
            v -> Math.sqrt(Math.max(v, 0)));
    double[][] errors = Products.dots(normals, loadings, workers);
    for (double[] draw : errors) {
      Vectors.addScaled(draw, 1, Vectors.times(rest, RandomNumbers.normal(rest.length, random)));
    }
    return errors;
  }
}
