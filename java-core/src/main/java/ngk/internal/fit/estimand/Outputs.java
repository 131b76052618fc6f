package ngk.internal.fit.estimand;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A function from the predictors of some rows to their outputs, in which each row depends only on
 * its own η.
 */
@FunctionalInterface
public interface Outputs {
  /** The relative step of the central differences. */
  double STEP = 1e-5;

  /** Outputs by rows, from predictors by rows. */
  double[][] of(double[][] eta);

  /** The derivative of each output in one predictor. */
  default double[][] slopes(double[][] eta, int predictor) {
    // A power of two adds no rounding error of its own, so a linear function gets its exact slope.
    double[] steps =
        Vectors.map(
            eta[predictor],
            value -> Math.scalb(1.0, Math.getExponent(STEP * Math.max(1, Math.abs(value)))));
    double[][] rise =
        Matrices.plus(moved(eta, predictor, 1, steps), -1, moved(eta, predictor, -1, steps));
    return Matrices.weighted(rise, Vectors.map(steps, step -> 0.5 / step));
  }

  /**
   * The weights on η, predictors by rows, under which it varies as a weighted sum of the outputs
   * does to first order. This is the delta method.
   */
  default double[][] linearised(double[][] eta, double[][] weights) {
    return Matrices.of(
        eta.length,
        k -> {
          double[][] slopes = slopes(eta, k);
          double[] sum = new double[eta[k].length];
          for (int o = 0; o < weights.length; o++) {
            Vectors.addScaled(sum, 1, Vectors.times(weights[o], slopes[o]));
          }
          return sum;
        });
  }

  private double[][] moved(double[][] eta, int predictor, double sign, double[] steps) {
    return of(
        Matrices.of(eta.length, k -> k == predictor ? Vectors.plus(eta[k], sign, steps) : eta[k]));
  }
}
