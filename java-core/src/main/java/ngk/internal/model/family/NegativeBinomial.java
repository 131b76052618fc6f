package ngk.internal.model.family;

import java.util.Map;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.GoldenSection;
import org.apache.commons.numbers.gamma.LogGamma;

/** Counts with variance μ + μ²/θ. */
record NegativeBinomial(double theta) implements Counts {
  private static final double SMALLEST_THETA = 0.01;
  private static final double LARGEST_THETA = 1e6;

  /** θ is estimated on at most this many rows. */
  private static final int ROWS = 20_000;

  @Override
  public String name() {
    return "negative_binomial";
  }

  @Override
  public double deviance(double y, double eta) {
    double mean = mean(eta);
    return 2
        * ((y > 0 ? y * (Math.log(y) - eta) : 0)
            + (y + theta) * Math.log1p((mean - y) / (y + theta)));
  }

  @Override
  public double score(double y, double eta) {
    return (y - mean(eta)) / (1 + mean(eta) / theta);
  }

  @Override
  public double curvature(double eta) {
    return mean(eta) / (1 + mean(eta) / theta);
  }

  @Override
  public double curvatureRate(double eta) {
    return 1 / (1 + mean(eta) / theta);
  }

  @Override
  public double variance(double mean) {
    return mean + mean * mean / theta;
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    double[] sampledWeights = RowSampler.fair(weights, ROWS);
    double best =
        GoldenSection.minimise(
            log -> new NegativeBinomial(Math.exp(log)).fullDeviance(y, sampledWeights, eta),
            Math.log(SMALLEST_THETA),
            Math.log(LARGEST_THETA),
            0.01);
    return new NegativeBinomial(Math.exp(best));
  }

  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    double shared = LogGamma.value(theta);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double count = y.values()[i];
      double logChoices = LogGamma.value(count + theta) - shared - LogGamma.value(count + 1);
      double logOdds = eta[0][i] - Math.log(theta);
      sum -=
          2
              * weights[i]
              * (logChoices + count * logOdds - (count + theta) * Links.softPlus(logOdds));
    }
    return sum;
  }

  @Override
  public int ownParameters() {
    return 1;
  }

  @Override
  public Map<String, Double> reported() {
    return Map.of("dispersion", theta);
  }

  @Override
  public double[] parameters() {
    return new double[] {theta};
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new NegativeBinomial(parameters[0]);
  }

  @Override
  public String describe(Response y) {
    return "Negative binomial counts with theta " + Responses.shown(theta);
  }

  @Override
  public double varianceFunction(double mean) {
    return variance(mean);
  }
}
