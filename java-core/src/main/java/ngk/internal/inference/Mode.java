package ngk.internal.inference;

import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * A point on the way to the posterior mode. Each array has one row for each predictor.
 *
 * @param link η, with the offset
 * @param alpha the coefficients of the covariance's columns in η
 * @param coefficients those of the features, then those of B
 */
record Mode(double[][] link, double[][] alpha, double[][] coefficients) {
  Mode plus(double factor, Mode other) {
    return new Mode(
        Matrices.plus(link, factor, other.link),
        Matrices.plus(alpha, factor, other.alpha),
        Matrices.plus(coefficients, factor, other.coefficients));
  }

  /** The deviance plus fᵀK⁻¹f and the ridge on B, which together are αᵀ(η − offset). */
  double penalised(Sample sample) {
    return sample.deviance(link)
        + Matrices.dot(alpha, link)
        - Vectors.sum(Matrices.times(alpha, sample.offset()));
  }
}
