package ngk.internal.family;

import ngk.internal.data.Ranks;
import ngk.internal.data.Response;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/** Cox's partial likelihood at one predictor, with Efron's treatment of tied events. */
final class RiskSets {
  private final Response y;
  private final double[] weights;
  private final Ranks times;
  private final double shift;

  /** w·exp(η − shift). */
  private final double[] risks;

  /** For each event, in the order of time, the total risk that it was drawn from. */
  private final double[] totals;

  RiskSets(Response y, double[] weights, double[] link) {
    this.y = y;
    this.weights = weights;
    this.times = Ranks.of(y.values());
    this.shift = Vectors.max(link);
    this.risks = Vectors.of(link.length, i -> weights[i] * Links.exp(link[i] - shift));
    this.totals = atRisk(risks);
  }

  private int start(int run) {
    return run == 0 ? 0 : times.ends()[run - 1];
  }

  /** The total of a value over the events of one time. */
  private double overEvents(int run, double[] values) {
    double sum = 0;
    for (int at = start(run); at < times.ends()[run]; at++) {
      sum += y.events()[times.order()[at]] * values[times.order()[at]];
    }
    return sum;
  }

  /** The total of a value over each event's risk set, from which its tied events fade in turn. */
  private double[] atRisk(double[] values) {
    double[] sums = new double[(int) Vectors.sum(y.events())];
    int next = sums.length;
    double later = 0;
    for (int run = times.distinct() - 1; run >= 0; run--) {
      for (int at = start(run); at < times.ends()[run]; at++) {
        later += values[times.order()[at]];
      }
      int tied = (int) overEvents(run, y.events());
      double own = overEvents(run, values);
      for (int k = tied - 1; k >= 0; k--) {
        sums[--next] = later - own * k / tied;
      }
    }
    return sums;
  }

  /** The transpose of {@link #atRisk}, with each event at the mean weight of those tied with it. */
  private double[] exposed(double[] byEvent) {
    double[] sums = new double[risks.length];
    int next = 0;
    double earlier = 0;
    for (int run = 0; run < times.distinct(); run++) {
      int tied = (int) overEvents(run, y.events());
      double weight = overEvents(run, weights) / Math.max(1, tied);
      double faded = 0;
      for (int k = 0; k < tied; k++, next++) {
        earlier += weight * byEvent[next];
        faded += weight * byEvent[next] * k / tied;
      }
      for (int at = start(run); at < times.ends()[run]; at++) {
        sums[times.order()[at]] = earlier - y.events()[times.order()[at]] * faded;
      }
    }
    return sums;
  }

  /** Σ weight · log total, over the events. */
  double logTotals() {
    double sum = 0;
    int next = 0;
    for (int run = 0; run < times.distinct(); run++) {
      int tied = (int) overEvents(run, y.events());
      double weight = overEvents(run, weights) / Math.max(1, tied);
      for (int k = 0; k < tied; k++) {
        sum += weight * (Math.log(totals[next++]) + shift);
      }
    }
    return sum;
  }

  /** Each row's expected number of events, times its weight. */
  double[] expected() {
    return Vectors.times(risks, exposed(Vectors.map(totals, total -> 1 / total)));
  }

  /** The Hessian of minus the log partial likelihood, times a direction. */
  double[] information(double[] direction) {
    double[] along = atRisk(Vectors.times(risks, direction));
    double[] shared = exposed(Vectors.of(along.length, e -> along[e] / totals[e] / totals[e]));
    return Vectors.plus(Vectors.times(expected(), direction), -1, Vectors.times(risks, shared));
  }

  /** The times of events, and the log of the cumulative hazard at η = 0 just after each. */
  double[][] baseline() {
    int[] runs = Indices.where(times.distinct(), run -> overEvents(run, y.events()) > 0);
    double[][] baseline = Matrices.zeros(2, runs.length);
    int next = 0;
    double hazard = 0;
    for (int r = 0; r < runs.length; r++) {
      int tied = (int) overEvents(runs[r], y.events());
      double weight = overEvents(runs[r], weights) / tied;
      for (int k = 0; k < tied; k++) {
        hazard += weight / totals[next++];
      }
      baseline[0][r] = y.values()[times.order()[start(runs[r])]];
      baseline[1][r] = Math.log(hazard) - shift;
    }
    return baseline;
  }
}
