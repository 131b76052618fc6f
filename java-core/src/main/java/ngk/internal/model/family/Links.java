package ngk.internal.model.family;

import ngk.internal.numerics.linalg.Vectors;

/** The functions between predictors and means, in forms that do not overflow. */
final class Links {
  /**
   * The prior precision of log odds or log hazards. It gives a standard deviation of 10, which
   * keeps them finite under separation.
   */
  static final double LOG_ODDS_RIDGE = 0.01;

  static final double SMALLEST_CURVATURE = 1e-10;

  private static final double LARGEST_EXPONENT = 300;

  private Links() {}

  static double exp(double x) {
    return Math.exp(Vectors.clamp(x, -LARGEST_EXPONENT, LARGEST_EXPONENT));
  }

  static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /**
   * The log odds of a probability averaged over normal log odds with this mean and variance, by the
   * probit approximation.
   */
  static double moderated(double logOdds, double variance) {
    return logOdds / Math.sqrt(1 + Math.PI * variance / 8);
  }

  /** Returns x log x, which is 0 at 0. */
  static double xLogX(double x) {
    return x > 0 ? x * Math.log(x) : 0;
  }

  /** Returns log(1 + eˣ). */
  static double softPlus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }
}
