package ngk.internal.model.family;

import java.util.Optional;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** A family's likelihood as a function of the predictor η, with its derivatives. */
public interface Loss {
  default int predictors(Response y) {
    return 1;
  }

  /** Returns −2 log likelihood times the dispersion, up to a constant. */
  double deviance(Response y, double[] weights, double[][] eta);

  Family.Slopes slopes(Response y, double[] weights, double[][] eta);

  /** Whether the likelihood couples rows or predictors, so that its information is not diagonal. */
  default boolean couples() {
    return false;
  }

  /** The Fisher information of η, as the function that multiplies a direction by it. */
  default UnaryOperator<double[][]> information(Response y, double[] weights, double[][] eta) {
    double[][] curvature = slopes(y, weights, eta).curvature();
    return direction -> Matrices.of(eta.length, k -> Vectors.times(curvature[k], direction[k]));
  }

  /**
   * A row's influence on the total score in some direction of η is its own score in that direction,
   * plus this value. It is 0 unless the row changes the scores of others, as in a risk set.
   */
  default double[] sharedInfluence(
      Response y, double[] weights, double[][] eta, double[][] direction) {
    return new double[weights.length];
  }

  /**
   * Returns the derivative of each log curvature with respect to the same row's and predictor's η.
   */
  default double[][] curvatureRates(Response y, double[][] eta) {
    return Matrices.zeros(eta.length, eta[0].length);
  }

  /**
   * Returns a number for each row whose mean is proportional to the response's local spread. It is
   * present only for a family whose curvature holds just on average, and falls as that spread
   * grows.
   */
  default Optional<double[]> spreads(Response y, double[][] eta) {
    return Optional.empty();
  }

  /** How the dispersion enters the restricted likelihood. */
  default DispersionRule dispersionRule() {
    return DispersionRule.HELD;
  }

  /** The unit of the deviance, where it is not profiled out. */
  default double dispersion() {
    return 1;
  }

  /** The deviance as a full −2 log likelihood. */
  default double fullDeviance(Response y, double[] weights, double[][] eta) {
    return deviance(y, weights, eta);
  }

  /** Returns the number of parameters of {@link #fullDeviance} besides the linear predictors. */
  default int ownParameters() {
    return 0;
  }

  /** The predictors' degrees of freedom, without those that the likelihood does not identify. */
  default double identified(double df, Response y) {
    return df;
  }
}
