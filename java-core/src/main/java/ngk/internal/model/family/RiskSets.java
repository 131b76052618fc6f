package ngk.internal.model.family;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Cox's partial likelihood of one cause at one predictor, with Efron's treatment of ties. */
final class RiskSets implements PartialLikelihood {
  private final EventTimes times;
  private final double shift;

  /** Each row's weighted risk, w·exp(η − shift). */
  private final double[] risks;

  /** The rows that ended in the cause. The arrays below have an entry for each of them. */
  private final int[] ended;

  /** For each event, the position of its time. */
  private final int[] at;

  /** For each event, the share of the events tied with it that has already left the risk set. */
  private final double[] removedShares;

  /** For each event, the mean weight of the events at its time. */
  private final double[] tiedMeanWeights;

  /** For each event, the total risk of its risk set. */
  private final double[] totals;

  RiskSets(Times y, int cause, double[] weights, double[] eta) {
    this.times = y.eventTimes();
    this.shift = Vectors.max(eta);
    this.risks = Vectors.of(eta.length, i -> weights[i] * Links.exp(eta[i] - shift));
    this.ended = Indices.where(eta.length, i -> y.events()[i] == cause + 1 && weights[i] > 0);
    this.at = new int[ended.length];
    double[] earlier = new double[ended.length];
    int[] tied = new int[times.times().length];
    for (int e = 0; e < ended.length; e++) {
      at[e] = times.to()[ended[e]] - 1;
      earlier[e] = tied[at[e]]++;
    }
    double[] tiedWeights = byTime(Vectors.take(weights, ended));
    this.removedShares = Vectors.of(ended.length, e -> earlier[e] / tied[at[e]]);
    this.tiedMeanWeights = Vectors.of(ended.length, e -> tiedWeights[at[e]] / tied[at[e]]);
    this.totals = atRisk(risks);
  }

  int[] ended() {
    return ended;
  }

  private double[] byTime(double[] byEvent) {
    double[] sums = new double[times.times().length];
    for (int e = 0; e < ended.length; e++) {
      sums[at[e]] += byEvent[e];
    }
    return sums;
  }

  /**
   * The total of a value over each event's risk set, from which Efron's method removes the tied
   * events in equal steps.
   */
  private double[] atRisk(double[] values) {
    double[] all = times.overRowsAtRisk(values);
    double[] tied = byTime(Vectors.take(values, ended));
    return Vectors.of(ended.length, e -> all[at[e]] - removedShares[e] * tied[at[e]]);
  }

  /**
   * Applies the transpose of {@link #atRisk}, with each event weighted by the mean weight of the
   * events at its time.
   */
  private double[] sumOverEvents(double[] byEvent) {
    return sumOverEvents(byEvent, removedShares);
  }

  /**
   * Returns each row's weighted sum of a value over the events at which the row is at risk. A row's
   * terms for the events at its own event time are reduced by the shares {@code lost}.
   */
  private double[] sumOverEvents(double[] byEvent, double[] lost) {
    double[] weighted = Vectors.times(tiedMeanWeights, byEvent);
    double[] sums = times.overTimesAtRisk(byTime(weighted));
    double[] missed = byTime(Vectors.times(lost, weighted));
    for (int e = 0; e < ended.length; e++) {
      sums[ended[e]] -= missed[at[e]];
    }
    return sums;
  }

  @Override
  public double logTotals() {
    return Vectors.dot(tiedMeanWeights, Vectors.map(totals, total -> Math.log(total) + shift));
  }

  @Override
  public double[] expected() {
    return Vectors.times(risks, sumOverEvents(Vectors.map(totals, total -> 1 / total)));
  }

  @Override
  public double[] squaredChances() {
    return Vectors.times(
        Vectors.times(risks, risks),
        sumOverEvents(
            Vectors.map(totals, total -> 1 / total / total),
            Vectors.map(removedShares, share -> share * (2 - share))));
  }

  /** The mean of a value over each event's risk set, in which rows count by their risks. */
  double[] means(double[] values) {
    double[] sums = atRisk(Vectors.times(risks, values));
    return Vectors.of(sums.length, e -> sums[e] / totals[e]);
  }

  @Override
  public double[] information(double[] direction) {
    double[] means = means(direction);
    double[] shared = sumOverEvents(Vectors.of(means.length, e -> means[e] / totals[e]));
    return Vectors.plus(Vectors.times(expected(), direction), -1, Vectors.times(risks, shared));
  }

  /**
   * What turns each row's martingale residual, times a direction, into its score residual in that
   * direction.
   */
  double[] riskSetInfluence(double[] direction, double[] weights) {
    double[] means = means(direction);
    double[] influence =
        Vectors.times(risks, sumOverEvents(Vectors.of(means.length, e -> means[e] / totals[e])));
    for (int e = 0; e < ended.length; e++) {
      influence[ended[e]] -= weights[ended[e]] * means[e];
    }
    return influence;
  }

  /** Each stratum's cumulative hazard at η = 0. */
  List<Baseline> baselines() {
    double[] jumps = byTime(Vectors.of(ended.length, e -> tiedMeanWeights[e] / totals[e]));
    return IntStream.range(1, times.starts().length)
        .mapToObj(
            s -> {
              int[] steps =
                  IntStream.range(times.starts()[s - 1], times.starts()[s])
                      .filter(step -> jumps[step] > 0)
                      .toArray();
              double[] logs = new double[steps.length];
              double hazard = 0;
              for (int k = 0; k < steps.length; k++) {
                hazard += jumps[steps[k]];
                logs[k] = Math.log(hazard) - shift;
              }
              return new Baseline(Vectors.take(times.times(), steps), logs);
            })
        .toList();
  }
}
