package ngk.internal.model.family;

import java.util.Arrays;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Harrell's C: among pairs whose order in time is known, the share that the risks order rightly. A
 * pair is an event and another row that is then at risk in its stratum, and does not end in the
 * same cause at that time. It weighs the product of its rows' weights, and tied risks count a half.
 */
public final class Concordance {
  private double concordant;
  private double pairs;

  private Concordance() {}

  /**
   * Returns the concordance. {@code risks} has an array for each cause, and the pairs of all causes
   * are pooled.
   */
  public static double of(Times y, double[][] risks, double[] weights) {
    double share = orNaN(y, risks, weights);
    Checks.require(
        !Double.isNaN(share),
        "Concordance needs an event before some other time, and these rows have none.");
    return share;
  }

  /** Returns the concordance, or NaN if no pair can be compared. */
  public static double orNaN(Times y, double[][] risks, double[] weights) {
    Concordance tally = new Concordance();
    Ranks strata = Ranks.of(Vectors.of(weights.length, y::stratum));
    for (int run = 0; run < strata.distinct(); run++) {
      int[] rows = strata.run(run);
      Times stratum = y.rows(rows);
      for (int k = 0; k < risks.length; k++) {
        tally.count(
            stratum.eventTimes(),
            stratum.endedBy(k),
            Vectors.take(risks[k], rows),
            Vectors.take(weights, rows));
      }
    }
    return tally.concordant / tally.pairs;
  }

  /**
   * Counts the pairs of one stratum. It goes backward through the event times, and keeps the
   * weights of the rows at risk ordered by their risks.
   */
  private void count(EventTimes times, double[] ended, double[] risks, double[] weights) {
    double[] levels = Arrays.stream(risks).map(risk -> risk + 0.0).sorted().distinct().toArray();
    int[] ranks =
        Arrays.stream(risks).mapToInt(risk -> Arrays.binarySearch(levels, risk + 0.0)).toArray();
    int n = risks.length;
    int[] exits = Ranks.of(Vectors.of(n, i -> -times.to()[i])).order();
    int[] entries = Ranks.of(Vectors.of(n, i -> -times.from()[i])).order();
    double[] atRisk = new double[levels.length + 1];
    int joined = 0;
    int left = 0;
    for (int time = times.times().length - 1; time >= 0; time--) {
      int first = joined;
      while (joined < n && times.to()[exits[joined]] > time) {
        joined++;
      }
      int[] rows = Indices.take(exits, Indices.range(first, joined));
      int[] events = Arrays.stream(rows).filter(i -> ended[i] > 0).toArray();
      Arrays.stream(rows)
          .filter(i -> ended[i] == 0)
          .forEach(i -> add(atRisk, ranks[i], weights[i]));
      for (; left < n && times.from()[entries[left]] > time; left++) {
        add(atRisk, ranks[entries[left]], -weights[entries[left]]);
      }
      for (int i : events) {
        concordant += weights[i] * (below(atRisk, ranks[i]) + below(atRisk, ranks[i] + 1)) / 2;
        pairs += weights[i] * below(atRisk, levels.length);
      }
      Arrays.stream(events).forEach(i -> add(atRisk, ranks[i], weights[i]));
    }
  }

  /** Adds a weight to {@code totals}, which is a Fenwick tree over the ranks. */
  private static void add(double[] totals, int rank, double weight) {
    for (int at = rank + 1; at < totals.length; at += at & -at) {
      totals[at] += weight;
    }
  }

  private static double below(double[] totals, int rank) {
    double total = 0;
    for (int at = rank; at > 0; at -= at & -at) {
      total += totals[at];
    }
    return total;
  }
}
