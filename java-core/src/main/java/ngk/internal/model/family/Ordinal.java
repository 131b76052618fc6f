package ngk.internal.model.family;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Ordered classes with proportional odds: the log odds of a class above the k-th are η − cₖ. The
 * likelihood is taken at the best cutpoints for each η, as Cox's is at the best baseline.
 *
 * @param cutpoints c, once the fit is {@link #completed}
 */
record Ordinal(double[] cutpoints) implements Family {
  private static final double STEP = 1e-5;

  @Override
  public String name() {
    return "ordinal";
  }

  @Override
  public Response checked(Response given) {
    return Responses.severalClasses(given, "ordered classes", "neighbouring");
  }

  /** Two ordered classes are just two classes. */
  @Override
  public Family suited(Response y) {
    return Arrays.stream(y.values()).distinct().count() == 2 && y.classes().size() <= 2
        ? Families.BINOMIAL
        : this;
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    return new double[][] {offset};
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return slopes(y, Vectors.filled(offset.length, 1), start(y, weights, offset)).score();
  }

  @Override
  public double deviance(Response y, double[] weights, double[][] eta) {
    return new Cutpoints(y, weights, eta[0]).deviance();
  }

  /**
   * Returns the scores, and the curvature for known cutpoints, which is an upper bound on the true
   * curvature.
   */
  @Override
  public Slopes slopes(Response y, double[] weights, double[][] eta) {
    Cutpoints best = new Cutpoints(y, weights, eta[0]);
    return new Slopes(new double[][] {best.scores()}, new double[][] {best.curvatures()});
  }

  @Override
  public boolean couples() {
    return true;
  }

  @Override
  public UnaryOperator<double[][]> information(Response y, double[] weights, double[][] eta) {
    Cutpoints best = new Cutpoints(y, weights, eta[0]);
    return direction -> new double[][] {best.information(direction[0])};
  }

  /** The quantity's derivatives in the cutpoints are taken by central differences. */
  @Override
  public Optional<Profiled> profiled(
      Response y, double[] weights, double[][] eta, ToDoubleFunction<Family> quantity) {
    double[] slopes =
        Vectors.of(
            cutpoints.length,
            k ->
                (quantity.applyAsDouble(moved(k, STEP)) - quantity.applyAsDouble(moved(k, -STEP)))
                    / (2 * STEP));
    return Optional.of(new Cutpoints(y, weights, eta[0]).profiled(slopes));
  }

  private Ordinal moved(int cutpoint, double step) {
    return new Ordinal(
        Vectors.of(cutpoints.length, k -> cutpoints[k] + (k == cutpoint ? step : 0)));
  }

  /** The probability of each class. */
  @Override
  public double[][] means(double[][] eta) {
    return Matrices.of(
        cutpoints.length + 1, k -> Vectors.map(eta[0], value -> probability(k, value)));
  }

  /**
   * Returns the cutpoint above class k. It is −∞ below the lowest class and +∞ above the highest.
   */
  private double cutpoint(int k) {
    if (k < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return k < cutpoints.length ? cutpoints[k] : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the probability of class k. It is computed as a product, which keeps its precision
   * where a difference of two logistic functions would not.
   */
  private double probability(int k, double eta) {
    double low = cutpoint(k - 1);
    double high = cutpoint(k);
    return -Links.logistic(high - eta) * Links.logistic(eta - low) * Math.expm1(low - high);
  }

  /**
   * Returns each class's log odds against the rest. Their variance is the sampling variance from
   * the class's share in the data, plus what η adds beyond the intercept. The sum is exact for the
   * null model.
   */
  @Override
  public Margins margins(Response y, double[] weights, double[][] eta, double[][] variances) {
    double total = Vectors.sum(weights);
    double[] shares = new double[cutpoints.length + 1];
    for (int i = 0; i < weights.length; i++) {
      shares[(int) y.values()[i]] += weights[i] / total;
    }
    double intercept = 3 / (total * (1 - Vectors.dot(shares, Vectors.times(shares, shares))));
    double[][] logOdds = Matrices.zeros(shares.length, eta[0].length);
    double[][] logOddsVariances = Matrices.zeros(shares.length, eta[0].length);
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < eta[0].length; i++) {
        double higher = Links.logistic(eta[0][i] - cutpoint(k));
        double lower = Links.logistic(cutpoint(k - 1) - eta[0][i]);
        double rest = Math.max(higher + lower, Double.MIN_NORMAL);
        logOdds[k][i] = Math.log(Math.max(probability(k, eta[0][i]), Double.MIN_NORMAL) / rest);
        logOddsVariances[k][i] =
            Math.pow((lower - higher) / rest, 2) * Math.max(0, variances[0][i] - intercept)
                + 1 / Math.max(total * shares[k] * (1 - shares[k]), 0.5);
      }
    }
    return new Margins(
        logOdds,
        logOddsVariances,
        odds -> Matrices.of(odds.length, k -> Vectors.map(odds[k], Links::logistic)));
  }

  /** The cutpoints absorb the intercept. */
  @Override
  public double identified(double df, Response y) {
    return Math.max(0, df - 1);
  }

  @Override
  public int ownParameters() {
    return cutpoints.length;
  }

  @Override
  public double ridge() {
    return Links.LOG_ODDS_RIDGE;
  }

  @Override
  public double[] strata(Response y) {
    return y.values();
  }

  @Override
  public double[] residuals(Response y, double[][] eta) {
    return Responses.classResiduals(y, means(eta));
  }

  @Override
  public Family completed(Response y, double[] weights, double[][] eta) {
    return new Ordinal(new Cutpoints(y, weights, eta[0]).values());
  }

  @Override
  public double[] parameters() {
    return cutpoints;
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Ordinal(parameters);
  }

  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    return Families.MULTINOMIAL.predictiveQuantile(eta, variance, share);
  }

  @Override
  public String describe(Response y) {
    return "Proportional odds of "
        + y.classes().size()
        + " ordered classes, cut at "
        + Arrays.stream(cutpoints).mapToObj(Responses::shown).collect(Collectors.joining(" < "));
  }

  @Override
  public double varianceFunction(double mean) {
    return Families.BINOMIAL.varianceFunction(mean);
  }
}
