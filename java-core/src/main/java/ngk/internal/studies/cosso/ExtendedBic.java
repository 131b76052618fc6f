package ngk.internal.studies.cosso;

import ngk.internal.numerics.linalg.Indices;

/**
 * A BIC that also penalises the choice of components.
 *
 * <p>The trace of the hat matrix treats the weights as given. Under a large λ₀, which noise and
 * wide tables call for, a component then costs a small fraction of a degree of freedom, and plain
 * BIC admits dozens. Here each component costs at least one degree of freedom, as a straight line
 * does. Choosing k of P components also costs 2γ log C(P, k), as in the extended BIC, with γ = 1 −
 * log n / (2 log P) or else 0.
 */
final class ExtendedBic {
  private ExtendedBic() {}

  /** Returns the criterion on the scale of {@code bic}, which is log RSS + df·log(n)/n. */
  static double of(double bic, double df, double[] theta, int rows) {
    int all = theta.length;
    int active = Indices.where(all, c -> theta[c] > 0).length;
    double logChoices = 0;
    // C(P, k) falls again beyond P/2, which must not reward the largest models.
    for (int i = 0; i < Math.min(active, all / 2); i++) {
      logChoices += Math.log((all - i) / (i + 1.0));
    }
    double gamma = all < 2 ? 0 : Math.max(0, 1 - Math.log(rows) / (2 * Math.log(all)));
    return bic + (Math.max(0, 1 + active - df) * Math.log(rows) + 2 * gamma * logChoices) / rows;
  }
}
