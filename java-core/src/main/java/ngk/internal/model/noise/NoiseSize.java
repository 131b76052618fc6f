package ngk.internal.model.noise;

import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * How the size of a numeric response's noise varies between rows, beyond their weights.
 *
 * @param columns the model's columns that move it
 * @param coefficients those of its logarithm: a constant, then one for each of those columns'
 *     scores
 * @param factors what each training row's weight was multiplied by; none if all are 1
 */
public record NoiseSize(int[] columns, double[] coefficients, double[] factors) {
  public static final NoiseSize EQUAL = new NoiseSize(new int[0], new double[0], new double[0]);

  /** The function that gives the training rows these log sizes, scaled to a mean variance of 1. */
  public static NoiseSize of(
      Inputs training, int[] columns, double[] logSizes, double[] factors, Workers workers) {
    double[] kept = Vectors.allOne(factors) ? new double[0] : factors;
    if (columns.length == 0) {
      return new NoiseSize(columns, new double[0], kept);
    }
    double[][] design = design(training, columns);
    double[][] gram = Products.gram(design, workers);
    for (int f = 0; f < gram.length; f++) {
      gram[f][f] += 1e-6;
    }
    double[] coefficients = Cholesky.of(gram, workers).solve(Matrices.times(design, logSizes));
    coefficients[0] -=
        Math.log(Vectors.mean(new NoiseSize(columns, coefficients, kept).variances(training))) / 2;
    return new NoiseSize(columns, coefficients, kept);
  }

  private static double[][] design(Inputs rows, int[] columns) {
    return Matrices.stack(
        new double[][] {Vectors.filled(rows.rowCount(), 1)},
        rows.as(Terms.SCORE).features(columns));
  }

  /** The noise's variance in each row, over its mean. */
  public double[] variances(Inputs rows) {
    return columns.length == 0
        ? Vectors.filled(rows.rowCount(), 1)
        : Vectors.map(
            Matrices.combine(design(rows, columns), coefficients, rows.rowCount()),
            log -> Math.exp(2 * log));
  }

  /** The weights with which the training rows were fitted. */
  public double[] applied(double[] weights) {
    return factors.length == 0 ? weights : Vectors.times(weights, factors);
  }
}
