package ngk.internal.model.family;

import java.util.Map;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.GoldenSection;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Successes with the variance of a beta-binomial: the n trials of a row have the correlation ρ, and
 * are worth n/(1 + (n − 1)ρ) independent ones.
 */
record CorrelatedTrials(double correlation) implements Successes {
  private static final double LEAST_CORRELATION = 1e-9;

  @Override
  public double effective(double trials) {
    return trials / (1 + Math.max(0, trials - 1) * correlation);
  }

  /**
   * Estimates the correlation by extended quasi-likelihood. Pearson's residuals would mistake one
   * rare success in a small group for overdispersion.
   */
  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    double[] trials = ((Response.Ratios) y).sizes();
    double[] squares = Vectors.of(trials.length, i -> deviance(y.values()[i], eta[0][i]));
    double best =
        GoldenSection.minimise(
            log -> {
              double[] effectiveTrials =
                  Vectors.map(trials, new CorrelatedTrials(Math.exp(log))::effective);
              return Vectors.dot(
                  weights,
                  Vectors.of(
                      effectiveTrials.length,
                      i -> effectiveTrials[i] * squares[i] - Math.log(effectiveTrials[i])));
            },
            Math.log(LEAST_CORRELATION),
            0,
            0.02);
    return new CorrelatedTrials(Math.exp(best));
  }

  @Override
  public Map<String, Double> reported() {
    return Map.of("correlation", correlation);
  }

  @Override
  public String describe(Response y) {
    return "Successes in trials with correlation " + Responses.shown(correlation);
  }
}
