package ngk.internal.studies.cosso;

import ngk.internal.numerics.linalg.Vectors;

/**
 * The kernel of one column's main effect, between any value and the basis rows.
 *
 * <p>On [0, 1] it is k₁(s)k₁(t) + k₂(s)k₂(t) − k₄(|s − t|), where k_r is the Bernoulli polynomial
 * B_r / r!. It reproduces the norm (∫f′)² + ∫f″² on functions with mean 0. For a factor with L
 * levels it is (L·[s = t] − 1) / 12(L − 1), whose diagonal is the variance of k₁, so that a factor
 * and a number compete on equal terms.
 */
final class MainKernel {
  private final double[] knots;
  private final int levels;
  private final double[] linear;
  private final double[] quadratic;

  /** {@code levels} is 0 for a numeric column. */
  MainKernel(double[] knots, int levels) {
    this.knots = knots;
    this.levels = levels;
    this.linear = Vectors.shifted(knots, -0.5);
    this.quadratic = Vectors.of(knots.length, k -> k2(knots[k]));
  }

  /** K(s, s) for a training value. */
  static double diagonal(double s, int levels) {
    return levels > 0 ? 1.0 / 12 : (s - 0.5) * (s - 0.5) + k2(s) * k2(s) + 1.0 / 720;
  }

  double[] row(double value) {
    double[] row = new double[knots.length];
    addRow(value, 1, row);
    return row;
  }

  /** out += weight · K(value, basis rows). */
  void addRow(double value, double weight, double[] out) {
    if (levels > 0) {
      // An unknown level, coded as NaN, is the average level, whose effect is 0.
      double unit = Double.isNaN(value) ? 0 : weight / (12.0 * (levels - 1));
      for (int k = 0; k < knots.length; k++) {
        out[k] += knots[k] == value ? (levels - 1) * unit : -unit;
      }
      return;
    }
    double inside = Math.max(0, Math.min(1, value));
    addInside(inside, weight, out);
    if (value != inside) {
      // The quartic would explode outside the range, so follow the tangent like a natural spline.
      for (int k = 0; k < knots.length; k++) {
        double k3 = linear[k] * (linear[k] * linear[k] - 0.25) / 6;
        out[k] += weight * (value - inside) * (linear[k] + (inside - 0.5) * quadratic[k] + k3);
      }
    }
  }

  /** −k₄(d) = 1/720 − (d − d²)²/24. The loops are kept short for the JIT to vectorise. */
  private void addInside(double s, double weight, double[] out) {
    double k1 = weight * (s - 0.5);
    double k2 = weight * k2(s);
    double constant = weight / 720;
    double quartic = weight / 24;
    for (int k = 0; k < knots.length; k++) {
      out[k] += k1 * linear[k] + k2 * quadratic[k] + constant;
    }
    for (int k = 0; k < knots.length; k++) {
      double distance = Math.abs(s - knots[k]);
      double arch = distance - distance * distance;
      out[k] -= quartic * arch * arch;
    }
  }

  private static double k2(double t) {
    return ((t - 0.5) * (t - 0.5) - 1.0 / 12) / 2;
  }
}
