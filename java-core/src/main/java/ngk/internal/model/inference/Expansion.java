package ngk.internal.model.inference;

import java.util.Arrays;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Fitted functions f, one for each predictor, without the intercept, covariates and subjects.
 *
 * @param weights for each function: one for each basis row if any component is dense, and then one
 *     for each feature of the others
 */
public record Expansion(Inputs basis, Covariance covariance, double[][] weights) {
  /** The kernel between a chunk of rows and the basis has about this many cells. */
  private static final int CELLS = 200_000;

  /** The prior covariance of f with its weighted sum over some rows. */
  static Expansion ofSum(Inputs rows, Covariance covariance, double[] weights, Workers workers) {
    KernelSum sum = new KernelSum(rows, covariance, workers);
    double[][] parts = {
      sum.hasDense() ? weights : new double[0], Matrices.times(sum.features(), weights)
    };
    return new Expansion(rows, covariance, new double[][] {Matrices.flatten(parts)});
  }

  public double[][] at(Inputs rows, Workers workers) {
    KernelSum sum = new KernelSum(basis, covariance, workers);
    int dense = sum.hasDense() ? basis.rowCount() : 0;
    double[][] ofRows = Matrices.of(weights.length, k -> Arrays.copyOf(weights[k], dense));
    double[][] ofFeatures =
        Matrices.of(weights.length, k -> Arrays.copyOfRange(weights[k], dense, weights[k].length));
    Chunks chunks = Chunks.of(rows, Math.max(64, CELLS / Math.max(200, dense)));
    return chunks.join(
        weights.length,
        chunk -> {
          Inputs part = chunks.slice(rows, chunk);
          double[][] features = new KernelSum(part, covariance, workers).features();
          double[][] ofDense = sum.denseCrossTimes(part, ofRows);
          return Matrices.of(
              weights.length,
              k ->
                  Vectors.plus(
                      ofDense[k], 1, Matrices.combine(features, ofFeatures[k], part.rowCount())));
        },
        workers);
  }
}
