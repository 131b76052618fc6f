package ngk.internal.family;

import java.util.Arrays;
import ngk.internal.data.Checks;
import ngk.internal.data.Ranks;
import ngk.internal.data.Response;

/**
 * Harrell's C: among pairs whose order in time is known, the share that the risks order rightly.
 */
public final class Concordance {
  private Concordance() {}

  /**
   * Tied risks count a half, and a row censored at the time of an event outlived it. A pair weighs
   * the product of its rows' weights.
   */
  public static double of(Response y, double[] risks, double[] weights) {
    Ranks times = Ranks.of(y.values());
    double[] levels = Arrays.stream(risks).map(risk -> risk + 0.0).sorted().distinct().toArray();
    int[] ranks =
        Arrays.stream(risks).mapToInt(risk -> Arrays.binarySearch(levels, risk + 0.0)).toArray();
    double[] later = new double[levels.length + 1];
    double right = 0;
    double pairs = 0;
    for (int run = times.distinct() - 1; run >= 0; run--) {
      int[] rows = times.run(run);
      Arrays.stream(rows)
          .filter(i -> y.events()[i] == 0)
          .forEach(i -> add(later, ranks[i], weights[i]));
      int[] events = Arrays.stream(rows).filter(i -> y.events()[i] > 0).toArray();
      for (int i : events) {
        right += weights[i] * (below(later, ranks[i]) + below(later, ranks[i] + 1)) / 2;
        pairs += weights[i] * below(later, levels.length);
      }
      Arrays.stream(events).forEach(i -> add(later, ranks[i], weights[i]));
    }
    Checks.require(
        pairs > 0, "Concordance needs an event before some other time, and these rows have none.");
    return right / pairs;
  }

  /** The totals are a Fenwick tree over the ranks. */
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
