package ngk.internal.family;

import java.util.Arrays;
import ngk.internal.data.Checks;
import ngk.internal.data.Ranks;
import ngk.internal.data.Response;
import ngk.internal.linalg.Indices;

/**
 * Harrell's C: among pairs whose order in time is known, the share that the risks order rightly.
 */
public final class Concordance {
  private Concordance() {}

  /** Tied risks count a half, and a row censored at the time of an event outlived it. */
  public static double of(Response y, double[] risks) {
    Ranks times = Ranks.of(y.values());
    double[] levels = Arrays.stream(risks).map(risk -> risk + 0.0).sorted().distinct().toArray();
    int[] counts = new int[levels.length + 1];
    double right = 0;
    double pairs = 0;
    for (int run = times.distinct() - 1; run >= 0; run--) {
      int[] rows = times.run(run);
      int[] ranks =
          Arrays.stream(rows).map(i -> Arrays.binarySearch(levels, risks[i] + 0.0)).toArray();
      int[] events = Indices.take(ranks, Indices.where(rows.length, k -> y.events()[rows[k]] > 0));
      add(counts, Indices.take(ranks, Indices.where(rows.length, k -> y.events()[rows[k]] == 0)));
      for (int rank : events) {
        right += (below(counts, rank) + below(counts, rank + 1)) / 2.0;
        pairs += below(counts, levels.length);
      }
      add(counts, events);
    }
    Checks.require(
        pairs > 0, "Concordance needs an event before some other time, and these rows have none.");
    return right / pairs;
  }

  /** The counts are a Fenwick tree over the ranks. */
  private static void add(int[] counts, int[] ranks) {
    for (int rank : ranks) {
      for (int at = rank + 1; at < counts.length; at += at & -at) {
        counts[at]++;
      }
    }
  }

  private static long below(int[] counts, int rank) {
    long total = 0;
    for (int at = rank; at > 0; at -= at & -at) {
      total += counts[at];
    }
    return total;
  }
}
