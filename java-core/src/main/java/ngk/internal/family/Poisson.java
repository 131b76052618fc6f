package ngk.internal.family;

import java.util.List;
import java.util.Map;
import ngk.internal.data.Response;
import ngk.internal.linalg.Vectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Counts whose variance is the mean times a dispersion, which stays 1 unless the residuals plainly
 * call for more.
 */
record Poisson(double dispersion) implements Counts {
  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public double deviance(double y, double link) {
    return 2 * (mean(link) - y + (y > 0 ? y * (Math.log(y) - link) : 0));
  }

  @Override
  public double score(double y, double link) {
    return y - mean(link);
  }

  @Override
  public double curvature(double link) {
    return mean(link);
  }

  @Override
  public double curvatureRate(double link) {
    return 1;
  }

  @Override
  public double variance(double mean) {
    return dispersion * mean;
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] link) {
    return new Poisson(Overdispersion.of(slopes(y, weights, link), weights));
  }

  /** Variables are chosen with the negative binomial's weights, which hold either way. */
  @Override
  public List<Part> parts(Response y) {
    return Families.NEGATIVE_BINOMIAL.parts(y);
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
  public double fullDeviance(Response y, double[] weights, double[][] link) {
    double[] counts = y.values();
    return 2
        * Vectors.dot(
            weights,
            Vectors.of(
                counts.length,
                i -> mean(link[0][i]) - counts[i] * link[0][i] + LogGamma.value(counts[i] + 1)));
  }

  @Override
  public String describe(Response y) {
    return "Poisson counts" + Overdispersion.described(dispersion);
  }
}
