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
    int[] order = order(values);
    int n = order.length;
    return new Ranks(
        order,
        Indices.where(n + 1, i -> i > 0 && (i == n || values[order[i]] != values[order[i - 1]])));
  }

  /**
   * The rows from the smallest value up, with missing values last. Tied rows keep their order.
   *
   * <p>This is a radix sort of the values' bits, since the JDK cannot sort positions by a primitive
   * key. It takes one byte at a time, and skips the bytes that all values share.
   */
  public static int[] order(double[] values) {
    int n = values.length;
    long[] keys = new long[n];
    int[][] counts = new int[Long.BYTES][1 << Byte.SIZE];
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToLongBits(values[i] + 0.0); // Adding zero turns −0.0 into 0.0.
      keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
      for (int place = 0; place < Long.BYTES; place++) {
        counts[place][digit(keys[i], place)]++;
      }
    }
    int[] order = Indices.range(0, n);
    long[] spareKeys = new long[n];
    int[] spareOrder = new int[n];
    for (int place = 0; place < Long.BYTES && n > 0; place++) {
      if (counts[place][digit(keys[0], place)] < n) {
        distribute(keys, order, place, counts[place], spareKeys, spareOrder);
        long[] freeKeys = keys;
        int[] freeOrder = order;
        keys = spareKeys;
        order = spareOrder;
        spareKeys = freeKeys;
        spareOrder = freeOrder;
      }
    }
    return order;
  }

  private static int digit(long key, int place) {
    return (int) (key >>> (Byte.SIZE * place)) & 0xFF;
  }

  /** One stable pass of the radix sort. It overwrites the digits' counts. */
  private static void distribute(
      long[] keys, int[] rows, int place, int[] counts, long[] sortedKeys, int[] sortedRows) {
    for (int value = 0, start = 0; value < counts.length; value++) {
      int count = counts[value];
      counts[value] = start;
      start += count;
    }
    for (int i = 0; i < keys.length; i++) {
      int to = counts[digit(keys[i], place)]++;
      sortedKeys[to] = keys[i];
      sortedRows[to] = rows[i];
    }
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

  /** Returns another vector in the order of these ranks, averaged over ties. */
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

  /** Returns some rows sorted by a key. Rows with equal keys keep their order. */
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
