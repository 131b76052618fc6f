package ngk.internal.model.family;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Times to an event with proportional hazards. Each competing cause has a predictor, the log of its
 * relative risk, for which the other causes count as censoring.
 */
record Cox(Hazards hazards) implements Family {
  @Override
  public String name() {
    return "cox";
  }

  @Override
  public Response checked(Response given) {
    return TimeChecks.checked(given);
  }

  @Override
  public Family suited(Response y) {
    return y instanceof Times times
        ? new Cox(Hazards.blank(times.causeCount(), times.stratumCount()))
        : this;
  }

  @Override
  public int predictors(Response y) {
    return ((Times) y).causeCount();
  }

  private static RiskSets riskSets(Response y, int cause, double[] weights, double[][] eta) {
    return new RiskSets((Times) y, cause, weights, eta[cause]);
  }

  private static PartialLikelihood likelihood(
      Response y, int cause, double[] weights, double[][] eta) {
    return MatchedSets.of((Times) y, cause, weights, eta[cause])
        .orElseGet(() -> riskSets(y, cause, weights, eta));
  }

  private static double[] observed(Response y, int cause, double[] weights) {
    return Vectors.times(weights, ((Times) y).endedBy(cause));
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    return Matrices.of(predictors(y), k -> offset);
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return slopes(y, Vectors.filled(offset.length, 1), start(y, weights, offset)).score();
  }

  @Override
  public double deviance(Response y, double[] weights, double[][] eta) {
    double sum = 0;
    for (int k = 0; k < eta.length; k++) {
      sum +=
          likelihood(y, k, weights, eta).logTotals() - Vectors.dot(observed(y, k, weights), eta[k]);
    }
    return 2 * sum;
  }

  /**
   * Returns the scores, and the curvature for a known baseline hazard, which is an upper bound on
   * the true curvature. In small strata such as matched pairs that bound would be up to twice too
   * large, so stratified data use the Hessian's diagonal.
   */
  @Override
  public Slopes slopes(Response y, double[] weights, double[][] eta) {
    Slopes slopes = new Slopes(new double[eta.length][], new double[eta.length][]);
    for (int k = 0; k < eta.length; k++) {
      PartialLikelihood sets = likelihood(y, k, weights, eta);
      double[] expected = sets.expected();
      double[] curvature =
          ((Times) y).stratumCount() > 1
              ? Vectors.plus(expected, -1, sets.squaredChances())
              : expected;
      slopes.score()[k] = Vectors.plus(observed(y, k, weights), -1, expected);
      slopes.curvature()[k] =
          Vectors.map(
              curvature,
              value -> value > Links.SMALLEST_CURVATURE ? value : Links.SMALLEST_CURVATURE);
    }
    return slopes;
  }

  @Override
  public boolean couples() {
    return true;
  }

  @Override
  public UnaryOperator<double[][]> information(Response y, double[] weights, double[][] eta) {
    List<PartialLikelihood> sets =
        IntStream.range(0, eta.length).mapToObj(k -> likelihood(y, k, weights, eta)).toList();
    return direction -> Matrices.of(eta.length, k -> sets.get(k).information(direction[k]));
  }

  @Override
  public double[] sharedInfluence(
      Response y, double[] weights, double[][] eta, double[][] direction) {
    return Matrices.combine(
        Matrices.of(
            eta.length, k -> riskSets(y, k, weights, eta).riskSetInfluence(direction[k], weights)),
        Vectors.filled(eta.length, 1),
        weights.length);
  }

  @Override
  public double[][] means(double[][] eta) {
    return Matrices.of(eta.length, k -> Vectors.map(eta[k], Links::exp));
  }

  @Override
  public double[][] fitted(double[][] eta) {
    return eta;
  }

  /** Each cause's baseline hazard absorbs its intercept. */
  @Override
  public double identified(double df, Response y) {
    return Math.max(0, df - predictors(y));
  }

  @Override
  public double ridge() {
    return Links.LOG_ODDS_RIDGE;
  }

  /** Returns one sub-likelihood for each cause, since the partial likelihood is their product. */
  @Override
  public List<SubLikelihood> subLikelihoods(Response y) {
    Times times = (Times) y;
    double[] all = Vectors.filled(y.values().length, 1);
    return IntStream.range(0, predictors(y))
        .mapToObj(k -> new SubLikelihood(this, times.withEvents(times.endedBy(k), List.of()), all))
        .toList();
  }

  @Override
  public double[] strata(Response y) {
    return y.events();
  }

  /** Returns the martingale residuals. */
  @Override
  public double[] residuals(Response y, double[][] eta) {
    return Matrices.interleaved(slopes(y, Vectors.filled(eta[0].length, 1), eta).score());
  }

  @Override
  public Map<String, double[]> contrasts(Response y) {
    Map<String, double[]> contrasts = new LinkedHashMap<>();
    for (int k = 0; k < predictors(y); k++) {
      int cause = k;
      contrasts.put(
          y.classes().isEmpty() ? "" : ":" + y.classes().get(k),
          Vectors.of(predictors(y), other -> other == cause ? 1 : 0));
    }
    return contrasts;
  }

  @Override
  public Family completed(Response y, double[] weights, double[][] eta) {
    return new Cox(
        new Hazards(
            eta.length,
            IntStream.range(0, eta.length)
                .mapToObj(k -> riskSets(y, k, weights, eta).baselines())
                .flatMap(List::stream)
                .map(Baseline::thinned)
                .toList()));
  }

  @Override
  public double[] parameters() {
    return hazards.parameters();
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Cox(hazards.withParameters(parameters));
  }

  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad(
        "A log risk has no prediction interval. Use interval \"confidence\", or predict survival curves.");
  }

  @Override
  public String describe(Response y) {
    Times times = (Times) y;
    if (y.isMatched()) {
      return "Conditional log odds of being a case, in " + times.stratumCount() + " matched sets";
    }
    return "Proportional hazards"
        + (times.causeCount() > 1 ? " of " + times.causeCount() + " competing causes" : "")
        + (times.stratumCount() > 1 ? " in " + times.stratumCount() + " strata" : "")
        + (times.entries().length > 0 ? " with late entry" : "");
  }
}
