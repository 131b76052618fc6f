package ngk.internal.studies.validate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Predictions beside the responses that they were made without. Arrays are outputs by rows.
 *
 * @param weights the user's weights
 * @param link the linear predictors
 * @param means the expected response, the probability of the second of two classes or of each of
 *     several, or the risk of each cause by the time
 * @param limits the lower and the upper limits of prediction intervals; none if the family has none
 * @param time for survival, the time by which events are predicted; empty if none is used
 */
public record Predicted(
    Family family,
    Response y,
    double[] weights,
    double[][] link,
    double[][] means,
    double[][] limits,
    OptionalDouble time) {
  /** An outcome of 0 or 1, or a share or an amount, with its prediction and each row's weight. */
  record Target(double[] observed, double[] predicted, double[] weights) {
    double meanSquare() {
      double[] errors = Vectors.plus(observed, -1, predicted);
      return Vectors.weightedMean(Vectors.times(errors, errors), weights);
    }
  }

  Predicted rows(int[] rows) {
    return new Predicted(
        family,
        y.rows(rows),
        Vectors.take(weights, rows),
        Matrices.columns(link, rows),
        Matrices.columns(means, rows),
        Matrices.columns(limits, rows),
        time);
  }

  /** Each row's weight, times its trials or its exposure. */
  double[] sizes() {
    return y instanceof Response.Ratios ratios ? Vectors.times(weights, ratios.sizes()) : weights;
  }

  /** Whether the targets are probabilities. */
  boolean ofShares() {
    return y.isLabels() || y.isTimes() || (y instanceof Response.Ratios && !family.logLink());
  }

  /**
   * One target for each of the means. An event by a time is weighted by the inverse of the chance
   * of not being censored before.
   */
  List<Target> targets() {
    double[] sizes =
        time.isPresent()
            ? Vectors.times(weights, uncensored((Times) y, time.getAsDouble()))
            : sizes();
    return IntStream.range(0, means.length)
        .mapToObj(k -> new Target(observed(k), means[k], sizes))
        .toList();
  }

  private double[] observed(int output) {
    if (y instanceof Times times) {
      return Vectors.times(
          times.endedBy(output), Vectors.map(y.values(), end -> end <= time.getAsDouble() ? 1 : 0));
    }
    return means.length > 1
        ? Vectors.map(y.values(), label -> label == output ? 1 : 0)
        : y.values();
  }

  /**
   * By Kaplan and Meier's estimate of censoring, in which an event comes before any censoring at
   * the same time.
   */
  private double[] uncensored(Times times, double until) {
    double[] inverses = new double[weights.length];
    Ranks ranks = Ranks.of(times.values());
    double atRisk = Vectors.sum(weights);
    double chance = 1;
    for (int run = 0; run < ranks.distinct(); run++) {
      int[] rows = ranks.run(run);
      boolean later = times.values()[rows[0]] > until;
      double censored = 0;
      for (int i : rows) {
        inverses[i] = later || times.events()[i] > 0 ? 1 / chance : 0;
        censored += times.events()[i] > 0 ? 0 : weights[i];
        atRisk -= weights[i];
      }
      chance *= later || censored == 0 ? 1 : atRisk / (atRisk + censored);
    }
    return inverses;
  }
}
