package ngk.internal.model.family;

import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Successes in trials, whose variance is the binomial one times a dispersion. The dispersion stays
 * 1 unless the residuals show significant overdispersion.
 */
record Trials(double dispersion) implements Successes {
  @Override
  public double effective(double trials) {
    return trials;
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    return new Trials(Overdispersion.of(slopes(y, weights, eta), weights));
  }

  /**
   * Variables are chosen with the beta-binomial's weights, which hold with or without
   * overdispersion.
   */
  @Override
  public List<SubLikelihood> subLikelihoods(Response y) {
    return new CorrelatedTrials(0).subLikelihoods(y);
  }

  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    double[] trials = ((Response.Ratios) y).sizes();
    double[] logs =
        Vectors.of(
            trials.length,
            i -> {
              double successes = y.values()[i] * trials[i];
              return LogGamma.value(trials[i] + 1)
                  - LogGamma.value(successes + 1)
                  - LogGamma.value(trials[i] - successes + 1)
                  + successes * eta[0][i]
                  - trials[i] * Links.softPlus(eta[0][i]);
            });
    return -2 * Vectors.dot(weights, logs);
  }

  @Override
  public Map<String, Double> reported() {
    return Map.of("dispersion", dispersion);
  }

  @Override
  public double[] parameters() {
    return new double[] {dispersion};
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Trials(parameters[0]);
  }

  @Override
  public String describe(Response y) {
    return "Successes in trials" + Overdispersion.described(dispersion);
  }
}
