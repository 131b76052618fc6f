package ngk.internal.model.family;

import java.util.Map;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A quantile of a number, by the pinball loss with its corner rounded over a bandwidth.
 *
 * <p>The loss is scaled so that its expected curvature is 1. The score then has the variance τ(1 −
 * τ)/f² for the residuals' density f at 0, and that is the dispersion, so that evidence and
 * standard errors are calibrated although the loss is no likelihood.
 *
 * @param level τ
 */
record Quantile(double level, double density, double bandwidth) implements RowFamily {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /**
   * The smallest sparsity 1/f if all responses are tied, in units of the mean absolute residual.
   * For normal noise the sparsity is π in those units.
   */
  private static final double TIED_SPARSITY = 3;

  @Override
  public String name() {
    return "quantile";
  }

  @Override
  public boolean measured() {
    return true;
  }

  @Override
  public Response checked(Response given) {
    return Responses.numbers(given);
  }

  @Override
  public double deviance(double y, double eta) {
    return 2 * (level * (y - eta) + bandwidth * Links.softPlus((eta - y) / bandwidth)) / density;
  }

  @Override
  public double score(double y, double eta) {
    return (level - Links.logistic((eta - y) / bandwidth)) / density;
  }

  @Override
  public double curvature(double eta) {
    return 1;
  }

  @Override
  public double mean(double eta) {
    return eta;
  }

  @Override
  public double start(double y, double average) {
    return y;
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    double quantile = Vectors.quantile(Vectors.sorted(Vectors.plus(y.values(), -1, offset)), level);
    return new double[][] {Vectors.shifted(offset, quantile)};
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    double[] flat = start(y, weights, offset)[0];
    return new double[][] {
      Vectors.of(flat.length, i -> y.values()[i] > flat[i] ? 1 : 0),
      Vectors.plus(y.values(), -1, offset)
    };
  }

  @Override
  public double dispersion() {
    return level * (1 - level) / (density * density);
  }

  @Override
  public double modeTolerance() {
    return 1e-3;
  }

  @Override
  public double ridge() {
    return 0;
  }

  @Override
  public double centre(Response y) {
    return Moments.of(y.values()).mean();
  }

  /**
   * Estimates the residuals' density by a difference quotient of their quantiles, over Bofinger's
   * bandwidth.
   */
  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    double[] residuals = Vectors.sorted(Vectors.plus(y.values(), -1, eta[0]));
    int n = residuals.length;
    double z = NORMAL.inverseCumulativeProbability(level);
    double window =
        Math.pow(4.5 * Math.pow(NORMAL.density(z), 4) / Math.pow(2 * z * z + 1, 2) / n, 0.2);
    double low = Math.max(level - window, level / 3);
    double high = Math.min(level + window, 1 - (1 - level) / 3);
    double least =
        Math.max(0.05 * Moments.of(residuals).norm(), 1e-3 * Moments.of(y.values()).norm())
            / Math.sqrt(n);
    double sparsity =
        Math.max(
            Math.max(least, sparsityOfTies(y, residuals)),
            (Vectors.quantile(residuals, high) - Vectors.quantile(residuals, low)) / (high - low));
    return new Quantile(level, 1 / sparsity, sparsity * level * (1 - level) / Math.cbrt(n));
  }

  /**
   * Returns a lower bound on the sparsity 1/f. Where many responses are equal, as zero counts are,
   * their residuals shrink as the fit nears them. Without the bound the density would grow without
   * limit, and stall the search for the mode.
   */
  private static double sparsityOfTies(Response y, double[] residuals) {
    Ranks ties = Ranks.of(y.values());
    double commonest = Vectors.max(Vectors.of(ties.distinct(), run -> ties.run(run).length));
    return TIED_SPARSITY
        * commonest
        / residuals.length
        * Vectors.mean(Vectors.map(residuals, Math::abs));
  }

  @Override
  public Optional<double[]> spreads(Response y, double[][] eta) {
    double[] absoluteResiduals = Vectors.map(residuals(y, eta), Math::abs);
    double bound = 4 * Vectors.mean(absoluteResiduals);
    return Optional.of(Vectors.map(absoluteResiduals, residual -> Math.min(residual, bound)));
  }

  @Override
  public Family atQuantile(double other) {
    return Families.quantile(other);
  }

  @Override
  public Map<String, Double> reported() {
    return Map.of("quantile", level);
  }

  @Override
  public double[] parameters() {
    return new double[] {level, density, bandwidth};
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Quantile(parameters[0], parameters[1], parameters[2]);
  }

  /** Returns −2 log likelihood of the asymmetric Laplace distribution, at its best scale. */
  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    double[] losses =
        Vectors.map(residuals(y, eta), error -> error * (error < 0 ? level - 1 : level));
    return 2
        * weights.length
        * (1
            + Math.log(
                Math.max(Vectors.weightedMean(losses, weights), Double.MIN_NORMAL)
                    / (level * (1 - level))));
  }

  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad(
        "A quantile has no prediction interval. Use interval \"confidence\", or fit a low and a high quantile.");
  }

  @Override
  public String describe(Response y) {
    return "Quantile " + level;
  }
}
