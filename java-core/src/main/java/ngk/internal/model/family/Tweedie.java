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
 * @param firstRound whether the dispersion is estimated by maximum likelihood, as in the search's
 *     first round, and not by Pearson's statistic
 */
record Tweedie(double power, double dispersion, double unit, boolean firstRound)
    implements Amounts {
  /**
   * The lower bound on the power. Nearer to 1, rounded amounts give the likelihood spikes that say
   * nothing about the variance.
   */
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

  /** Returns φ in the user's unit. */
  private double phi() {
    return dispersion * Math.pow(unit, 2 - power);
  }

  @Override
  public double variance(double mean) {
    return phi() * Math.pow(mean, power);
  }

  @Override
  public double probabilityOfZero(double mean) {
    return Math.exp(-Math.pow(mean, 2 - power) / (phi() * (2 - power)));
  }

  /** Estimates the power by maximum profile likelihood, and then the dispersion. */
  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    double average = Vectors.weightedMean(y.values(), weights);
    if (!(average > 0)) {
      return this;
    }
    double[] sampledWeights = RowSampler.fair(weights, ROWS);
    double best =
        GoldenSection.minimise(
            p -> new Tweedie(p, 1, average, firstRound).fullDeviance(y, sampledWeights, eta),
            SMALLEST_POWER,
            LARGEST_POWER,
            0.01);
    Tweedie withPower = new Tweedie(Math.rint(100 * best) / 100, 1, average, firstRound);
    double found =
        firstRound
            ? withPower.maximise(y, sampledWeights, eta).dispersion() / withPower.phi()
            : withPower.pearson(y, weights, eta);
    return new Tweedie(withPower.power, found, average, firstRound);
  }

  @Override
  public Family forFirstRound(boolean first) {
    return new Tweedie(power, dispersion, unit, first);
  }

  private TweedieLikelihood.Maximum maximise(Response y, double[] weights, double[][] eta) {
    double guess = deviance(y, weights, eta) / weights.length * Math.pow(unit, 2 - power);
    return new TweedieLikelihood(power, y.values(), eta[0], weights).maximise(guess);
  }

  /** Returns −2 log likelihood at the maximum likelihood dispersion. */
  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    return -2 * maximise(y, weights, eta).value();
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
    return new Tweedie(power, dispersion / precision, unit, firstRound);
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

  @Override
  public double varianceFunction(double mean) {
    return Math.pow(mean, power);
  }
}
