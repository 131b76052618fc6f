package ngk.internal.model.family;

import java.util.Locale;
import java.util.Map;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.GoldenSection;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Amounts that may be 0, with variance φμᵖ: the sum of a Poisson number of gamma amounts.
 *
 * @param power p
 * @param dispersion φ, for amounts that are measured in the unit
 * @param unit the mean amount, in which the fit works so that it does not depend on the user's unit
 * @param opening whether the dispersion is that of largest likelihood, and not Pearson's
 */
record Tweedie(double power, double dispersion, double unit, boolean opening) implements Amounts {
  /** Nearer to 1, rounded amounts give the likelihood spikes that say nothing of the variance. */
  private static final double SMALLEST_POWER = 1.1;

  private static final double LARGEST_POWER = 1.99;

  /** The power is estimated on at most this many rows. */
  private static final int ROWS = 5000;

  @Override
  public String name() {
    return "tweedie";
  }

  @Override
  public Response checked(Response given) {
    return Responses.amounts(given);
  }

  @Override
  public double deviance(double y, double eta) {
    double ratio = y / mean(eta);
    double saturated = y > 0 ? Math.pow(ratio, 2 - power) / (2 - power) : 0;
    return 2 * curvature(eta) * ((ratio - saturated) / (power - 1) + 1 / (2 - power));
  }

  @Override
  public double score(double y, double eta) {
    return (y / mean(eta) - 1) * curvature(eta);
  }

  @Override
  public double curvature(double eta) {
    return Links.exp((2 - power) * (eta - Math.log(unit)));
  }

  @Override
  public double curvatureRate(double eta) {
    return 2 - power;
  }

  /** φ in the user's unit. */
  private double phi() {
    return dispersion * Math.pow(unit, 2 - power);
  }

  @Override
  public double variance(double mean) {
    return phi() * Math.pow(mean, power);
  }

  @Override
  public double zeros(double mean) {
    return Math.exp(-Math.pow(mean, 2 - power) / (phi() * (2 - power)));
  }

  /** The power has the largest profile likelihood. */
  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    double average = Vectors.weightedMean(y.values(), weights);
    if (!(average > 0)) {
      return this;
    }
    double[] first = RowSampler.fair(weights, ROWS);
    double best =
        GoldenSection.minimise(
            p -> new Tweedie(p, 1, average, opening).fullDeviance(y, first, eta),
            SMALLEST_POWER,
            LARGEST_POWER,
            0.01);
    Tweedie shaped = new Tweedie(Math.rint(100 * best) / 100, 1, average, opening);
    double found =
        opening
            ? shaped.largest(y, first, eta).dispersion() / shaped.phi()
            : shaped.pearson(y, weights, eta);
    return new Tweedie(shaped.power, found, average, opening);
  }

  @Override
  public Family opening(boolean first) {
    return new Tweedie(power, dispersion, unit, first);
  }

  private TweedieLikelihood.Maximum largest(Response y, double[] weights, double[][] eta) {
    double guess = deviance(y, weights, eta) / weights.length * Math.pow(unit, 2 - power);
    return new TweedieLikelihood(power, y.values(), eta[0], weights).largest(guess);
  }

  /** At the dispersion of largest likelihood. */
  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    return -2 * largest(y, weights, eta).value();
  }

  @Override
  public int ownParameters() {
    return 2;
  }

  @Override
  public Map<String, Double> reported() {
    return Map.of("dispersion", phi(), "power", power);
  }

  @Override
  public Family atPrecision(double precision) {
    return new Tweedie(power, dispersion / precision, unit, opening);
  }

  @Override
  public double[] parameters() {
    return new double[] {power, dispersion, unit};
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Tweedie(parameters[0], parameters[1], parameters[2], false);
  }

  @Override
  public String describe(Response y) {
    return String.format(
        Locale.ROOT,
        "Tweedie amounts with power %.2f and dispersion %s",
        power,
        Responses.shown(phi()));
  }
}
