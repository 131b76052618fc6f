package ngk.internal.model.family;

import java.util.Map;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Positive amounts with variance φμ², where φ is the dispersion.
 *
 * @param firstRound whether the dispersion is estimated by the mean deviance, as in the search's
 *     first round, and not by Pearson's statistic
 */
record Gamma(double dispersion, boolean firstRound) implements Amounts {
  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public Response checked(Response given) {
    double[] values = Responses.amounts(given).values();
    for (int i = 0; i < values.length; i++) {
      if (values[i] == 0) {
        throw Checks.bad(
            "Family \"gamma\" needs positive amounts, and row %s of the response y is 0. Use family \"tweedie\", which allows zeros.",
            i + 1);
      }
    }
    return given;
  }

  @Override
  public double deviance(double y, double eta) {
    return 2 * (score(y, eta) + eta - Math.log(y));
  }

  @Override
  public double score(double y, double eta) {
    return y / mean(eta) - 1;
  }

  @Override
  public double curvature(double eta) {
    return 1;
  }

  @Override
  public double variance(double mean) {
    return dispersion * mean * mean;
  }

  @Override
  public double probabilityOfZero(double mean) {
    return 0;
  }

  @Override
  public Family atPrecision(double precision) {
    return new Gamma(dispersion / precision, firstRound);
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    return new Gamma(
        firstRound ? meanDeviance(y, weights, eta) : pearson(y, weights, eta), firstRound);
  }

  private double meanDeviance(Response y, double[] weights, double[][] eta) {
    return Math.max(deviance(y, weights, eta) / Vectors.sum(weights), LEAST_DISPERSION);
  }

  @Override
  public Family forFirstRound(boolean first) {
    return new Gamma(dispersion, first);
  }

  /**
   * Returns −2 log likelihood at the dispersion that the mean deviance estimates, as R's {@code
   * glm} does.
   */
  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    double shape = 1 / meanDeviance(y, weights, eta);
    return shape * deviance(y, weights, eta)
        + 2 * Vectors.dot(weights, Vectors.map(y.values(), Math::log))
        + 2 * Vectors.sum(weights) * (LogGamma.value(shape) + shape * (1 - Math.log(shape)));
  }

  @Override
  public int ownParameters() {
    return 1;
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
    return new Gamma(parameters[0], false);
  }

  @Override
  public String describe(Response y) {
    return "Gamma amounts with dispersion " + Responses.shown(dispersion);
  }

  @Override
  public double varianceFunction(double mean) {
    return mean * mean;
  }
}
