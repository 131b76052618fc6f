package ngk.internal.model.inference;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A point on the way to the posterior mode. Each array has one row for each predictor.
 *
 * @param eta η, with the offset
 * @param alpha the coefficients of the covariance's columns in η
 * @param coefficients the coefficients of the features, then those of B
 */
record Mode(double[][] eta, double[][] alpha, double[][] coefficients) {
  Mode plus(double multiplier, Mode other) {
    return new Mode(
        Matrices.plus(eta, multiplier, other.eta),
        Matrices.plus(alpha, multiplier, other.alpha),
        Matrices.plus(coefficients, multiplier, other.coefficients));
  }

  /** The deviance plus fᵀK⁻¹f and the ridge on B, which together are αᵀ(η − offset). */
  double penalised(Sample sample) {
    return sample.deviance(eta)
        + Matrices.dot(alpha, eta)
        - Vectors.sum(Matrices.times(alpha, sample.offset()));
  }
}
