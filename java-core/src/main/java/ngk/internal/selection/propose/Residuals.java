package ngk.internal.selection.propose;

import ngk.internal.numerics.linalg.Vectors;

/**
 * The residuals of one regression. A feature's score is its dot product with {@code scores}. The
 * variance of that score is the dispersion times the feature's weighted sum of squares, or a little
 * less.
 *
 * @param precisions the part of each weight that comes from the fitted variance function
 */
public record Residuals(double[] scores, double[] weights, double dispersion, double[] precisions) {
  /** The scores, scaled to a mean square of about 1. */
  public double[] standardised() {
    return Vectors.scaled(
        scores, 1 / Math.sqrt(dispersion * Vectors.mean(weights) + Double.MIN_NORMAL));
  }
}
