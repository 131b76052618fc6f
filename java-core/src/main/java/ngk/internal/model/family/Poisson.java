package ngk.internal.model.family;

import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Counts whose variance is the mean times a dispersion, which stays 1 unless the residuals show
 * significant overdispersion.
 */
record Poisson(double dispersion) implements Counts {
  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public double deviance(double y, double eta) {
    return 2 * (mean(eta) - y + (y > 0 ? y * (Math.log(y) - eta) : 0));
  }

  @Override
  public double score(double y, double eta) {
    return y - mean(eta);
  }

  @Override
  public double curvature(double eta) {
    return mean(eta);
  }

  @Override
  public double curvatureRate(double eta) {
    return 1;
  }

  @Override
  public double variance(double mean) {
    return dispersion * mean;
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    return new Poisson(Overdispersion.of(slopes(y, weights, eta), weights));
  }

  /**
   * Variables are chosen with the negative binomial's weights, which hold with or without
   * overdispersion.
   */
  @Override
  public List<SubLikelihood> subLikelihoods(Response y) {
    return Families.NEGATIVE_BINOMIAL.subLikelihoods(y);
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
    return new Poisson(parameters[0]);
  }

  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    double[] counts = y.values();
    return 2
        * Vectors.dot(
            weights,
            Vectors.of(
                counts.length,
                i -> mean(eta[0][i]) - counts[i] * eta[0][i] + LogGamma.value(counts[i] + 1)));
  }

  @Override
  public String describe(Response y) {
    return "Poisson counts" + Overdispersion.described(dispersion);
  }

  @Override
  public double varianceFunction(double mean) {
    return mean;
  }
}
