package ngk.internal.selection.garrote;

import ngk.internal.model.kernel.Covariance;

/**
 * The garrote's solution at one λ.
 *
 * @param gap the largest violation of the optimality conditions, relative to λ
 */
public record PathPoint(
    double lambda, Covariance covariance, boolean converged, int iterations, double gap) {
  public int size() {
    return covariance.variables().length;
  }
}
