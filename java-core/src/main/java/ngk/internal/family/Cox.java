package ngk.internal.family;

import java.util.Arrays;
import ngk.internal.data.Checks;
import ngk.internal.data.Response;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * Right-censored times with proportional hazards. The predictor is the log of the relative risk.
 *
 * @param times the times at which the baseline hazard steps up
 * @param logHazards the log of the cumulative baseline hazard from each of them on
 */
record Cox(double[] times, double[] logHazards) implements Family {
  /** A baseline of more steps is thinned, so that a model does not grow with the rows. */
  private static final int MOST_STEPS = 5000;

  @Override
  public String name() {
    return "cox";
  }

  @Override
  public Response checked(Response y) {
    Checks.require(
        y.isTimes(),
        "Family \"cox\" needs times with their events. Give Surv(time, status) in R, or a y of (event, time) to NGKSurvival in Python.");
    for (int i = 0; i < y.values().length; i++) {
      if (y.values()[i] < 0) {
        throw Checks.bad(
            "The time in row %s is negative: %s. Measure time from the start of follow-up.",
            i + 1, y.values()[i]);
      }
      if (y.events()[i] != 0 && y.events()[i] != 1) {
        throw Checks.bad(
            "The event in row %s is %s. Give 1 for an event and 0 for right censoring, the only kind that is supported.",
            i + 1, y.events()[i]);
      }
    }
    Checks.require(
        Vectors.sum(y.events()) > 0,
        "There are no events: every time is censored. Check that the status is 1, or true, for an event.");
    return y;
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    return new double[][] {offset};
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return new double[][] {residuals(y, new double[][] {offset})};
  }

  @Override
  public double deviance(Response y, double[] weights, double[][] link) {
    return 2
        * (new RiskSets(y, weights, link[0]).logTotals()
            - Vectors.dot(Vectors.times(weights, y.events()), link[0]));
  }

  /** The curvature is that of a known baseline, which bounds the true one from above. */
  @Override
  public Slopes slopes(Response y, double[] weights, double[][] link) {
    double[] expected = new RiskSets(y, weights, link[0]).expected();
    return new Slopes(
        new double[][] {Vectors.plus(Vectors.times(weights, y.events()), -1, expected)},
        new double[][] {Vectors.map(expected, value -> Math.max(value, Links.SMALLEST_CURVATURE))});
  }

  @Override
  public double[][] information(
      Response y, double[] weights, double[][] link, double[][] direction) {
    return new double[][] {new RiskSets(y, weights, link[0]).information(direction[0])};
  }

  @Override
  public double[][] means(double[][] link) {
    return new double[][] {Vectors.map(link[0], Links::exp)};
  }

  @Override
  public double[][] fitted(double[][] link) {
    return link;
  }

  /** The baseline hazard absorbs the intercept. */
  @Override
  public double identified(double df, Response y) {
    return Math.max(0, df - 1);
  }

  @Override
  public double ridge() {
    return 0.01;
  }

  @Override
  public double[] strata(Response y) {
    return y.events();
  }

  /** Martingale residuals. */
  @Override
  public double[] residuals(Response y, double[][] link) {
    return slopes(y, Vectors.filled(link[0].length, 1), link).score()[0];
  }

  @Override
  public Family completed(Response y, double[] weights, double[][] link) {
    double[][] baseline = new RiskSets(y, weights, link[0]).baseline();
    int steps = baseline[0].length;
    int stride = 1 + (steps - 1) / MOST_STEPS;
    double[][] kept =
        Matrices.columns(baseline, Indices.where(steps, i -> (steps - 1 - i) % stride == 0));
    return new Cox(kept[0], kept[1]);
  }

  @Override
  public double[][] survival(double[] link, double[] at) {
    double[] cumulative =
        Vectors.map(
            at,
            time -> {
              int found = Arrays.binarySearch(times, time);
              int step = found >= 0 ? found : -found - 2;
              return step < 0 ? Double.NEGATIVE_INFINITY : logHazards[step];
            });
    return Matrices.of(
        link.length, i -> Vectors.map(cumulative, log -> Math.exp(-Math.exp(log + link[i]))));
  }

  @Override
  public double[] parameters() {
    return Matrices.flatten(new double[][] {times, logHazards});
  }

  @Override
  public Family withParameters(double[] parameters) {
    double[][] baseline = Matrices.split(parameters, 2);
    return new Cox(baseline[0], baseline[1]);
  }

  @Override
  public double predictiveQuantile(double link, double variance, double share) {
    throw Checks.bad(
        "A log risk has no prediction interval. Use interval \"confidence\", or predict survival curves.");
  }

  @Override
  public String describe(Response y) {
    return "Proportional hazards";
  }
}
