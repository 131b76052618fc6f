package ngk.internal.data.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The order of a column's values.
 *
 * @param order the rows, from the smallest value up
 * @param ends for each run of tied values, the position in {@code order} just past it
 */
public record Ranks(int[] order, int[] ends) {
  public static Ranks of(double[] values) {
    int n = values.length;
    double[] sorted = Vectors.shifted(values, 0.0); // Adding zero turns −0.0 into 0.0.
    Arrays.sort(sorted);
    int[] ends = Indices.where(n + 1, i -> i > 0 && (i == n || sorted[i] != sorted[i - 1]));
    double[] distinct = Vectors.of(ends.length, run -> sorted[ends[run] - 1]);
    int[] next = ends.clone();
    int[] order = new int[n];
    for (int i = n - 1; i >= 0; i--) {
      order[--next[Arrays.binarySearch(distinct, values[i] + 0.0)]] = i;
    }
    return new Ranks(order, ends);
  }

  public int distinct() {
    return ends.length;
  }

  /** The rows of one run of tied values, ascending. */
  public int[] run(int run) {
    return Arrays.copyOfRange(order, run == 0 ? 0 : ends[run - 1], ends[run]);
  }

  /** Each row's mid-rank, scaled into (0, 1). */
  public double[] uniform() {
    double[] result = new double[order.length];
    int start = 0;
    for (int end : ends) {
      for (int i = start; i < end; i++) {
        result[order[i]] = (start + end) / (2.0 * order.length);
      }
      start = end;
    }
    return result;
  }

  /** Another vector in this order, averaged over ties. */
  public double[] arrange(double[] vector) {
    double[] result = Vectors.take(vector, order);
    if (ends.length < order.length) {
      int start = 0;
      for (int end : ends) {
        Arrays.fill(result, start, end, Vectors.mean(Arrays.copyOfRange(result, start, end)));
        start = end;
      }
    }
    return result;
  }

  /** Some rows sorted by a key. Those with equal keys keep their order. */
  public static int[] sortedBy(int[] rows, IntToDoubleFunction key) {
    return Indices.take(
        rows, of(Vectors.of(rows.length, at -> key.applyAsDouble(rows[at]))).order());
  }

  /** The rows of each distinct number, in the order of their first rows. */
  public static List<int[]> members(int[] ids) {
    Ranks ranks = of(Arrays.stream(ids).asDoubleStream().toArray());
    return IntStream.range(0, ranks.distinct())
        .mapToObj(ranks::run)
        .sorted(Comparator.comparingInt(run -> run[0]))
        .toList();
  }
}
