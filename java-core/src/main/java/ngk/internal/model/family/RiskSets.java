package ngk.internal.model.family;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Cox's partial likelihood of one cause at one predictor, with Efron's treatment of ties. */
final class RiskSets {
  private final EventTimes times;
  private final double shift;

  /** w·exp(η − shift). */
  private final double[] risks;

  /** The rows that ended in the cause. The arrays below have an entry for each of them. */
  private final int[] ended;

  /** The position of the event's time. */
  private final int[] at;

  /** The share of the tied events that has left the risk set before this one. */
  private final double[] faded;

  /** The mean weight of the events that are tied with it. */
  private final double[] masses;

  /** The total risk that it was drawn from. */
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
    this.faded = Vectors.of(ended.length, e -> earlier[e] / tied[at[e]]);
    this.masses = Vectors.of(ended.length, e -> tiedWeights[at[e]] / tied[at[e]]);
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

  /** The total of a value over each event's risk set, from which its tied events fade in turn. */
  private double[] atRisk(double[] values) {
    double[] all = times.overRowsAtRisk(values);
    double[] tied = byTime(Vectors.take(values, ended));
    return Vectors.of(ended.length, e -> all[at[e]] - faded[e] * tied[at[e]]);
  }

  /** The transpose of {@link #atRisk}, with each event at its mass. */
  private double[] exposed(double[] byEvent) {
    return exposed(byEvent, faded);
  }

  /** The same, where tied events have lost these shares of their own part in each event. */
  private double[] exposed(double[] byEvent, double[] lost) {
    double[] weighted = Vectors.times(masses, byEvent);
    double[] sums = times.overTimesAtRisk(byTime(weighted));
    double[] missed = byTime(Vectors.times(lost, weighted));
    for (int e = 0; e < ended.length; e++) {
      sums[ended[e]] -= missed[at[e]];
    }
    return sums;
  }

  /** Σ weight · log total, over the events. */
  double logTotals() {
    return Vectors.dot(masses, Vectors.map(totals, total -> Math.log(total) + shift));
  }

  /** Each row's expected number of events, times its weight. */
  double[] expected() {
    return Vectors.times(risks, exposed(Vectors.map(totals, total -> 1 / total)));
  }

  /** For each row, the sum of its squared chances of being each event. */
  double[] squaredChances() {
    return Vectors.times(
        Vectors.times(risks, risks),
        exposed(
            Vectors.map(totals, total -> 1 / total / total),
            Vectors.map(faded, share -> share * (2 - share))));
  }

  /** The mean of a value over each event's risk set, in which rows count by their risks. */
  double[] means(double[] values) {
    double[] sums = atRisk(Vectors.times(risks, values));
    return Vectors.of(sums.length, e -> sums[e] / totals[e]);
  }

  /** The Hessian of minus the log partial likelihood, times a direction. */
  double[] information(double[] direction) {
    double[] means = means(direction);
    double[] shared = exposed(Vectors.of(means.length, e -> means[e] / totals[e]));
    return Vectors.plus(Vectors.times(expected(), direction), -1, Vectors.times(risks, shared));
  }

  /** Each stratum's cumulative hazard at η = 0. */
  List<Baseline> baselines() {
    double[] jumps = byTime(Vectors.of(ended.length, e -> masses[e] / totals[e]));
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
