package ngk.internal.selection.propose;

import ngk.internal.numerics.linalg.Vectors;

/**
 * What a fit leaves of one regression. A feature's score is its sum with {@code scores}, and has
 * the variance of the dispersion times its weighted sum of squares, or a little less.
 *
 * @param precisions the part of each weight that comes from the noise's fitted size
 */
public record Residuals(double[] scores, double[] weights, double dispersion, double[] precisions) {
  /** The scores, scaled to a mean square of about 1. */
  public double[] standardised() {
    return Vectors.scaled(
        scores, 1 / Math.sqrt(dispersion * Vectors.mean(weights) + Double.MIN_NORMAL));
  }
}
