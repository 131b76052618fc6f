package ngk.internal.model.family;

import ngk.internal.numerics.linalg.Vectors;

/**
 * The ratio of the variance of counts or successes to the variance that their distribution allows.
 */
final class Overdispersion {
  /** How many standard errors above 1 the dispersion must be to count. */
  private static final double CRITICAL_Z = 2;

  private Overdispersion() {}

  /**
   * Returns the sum of squared scores over its expectation, or 1 unless that ratio is significantly
   * above 1.
   */
  static double of(Family.Slopes slopes, double[] weights) {
    double[] curvature = slopes.curvature()[0];
    double total = Vectors.sum(curvature);
    double ratio =
        Vectors.sum(Vectors.of(weights.length, i -> Math.pow(slopes.score()[0][i], 2) / weights[i]))
            / total;
    // A row of a large weight is the sum of many observations, whose errors average out.
    double[] each = Vectors.of(weights.length, i -> curvature[i] / Math.max(1, weights[i]));
    double error = Math.sqrt(total + 2 * Vectors.dot(curvature, each)) / total;
    return ratio > 1 + CRITICAL_Z * error ? ratio : 1;
  }

  /** What a summary adds to the family's name. */
  static String described(double dispersion) {
    return dispersion > 1
        ? ", overdispersed by a factor of "
            + Responses.shown(dispersion)
            + ", which selection and intervals allow for"
        : "";
  }
}
