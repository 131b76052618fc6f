package ngk.internal.numerics.linalg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Arrays of positions. */
public final class Indices {
  private Indices() {}

  public static int[] range(int from, int to) {
    int[] result = new int[to - from];
    for (int i = 0; i < result.length; i++) {
      result[i] = from + i;
    }
    return result;
  }

  /** The positions below {@code length} that pass the test, ascending. */
  public static int[] where(int length, IntPredicate test) {
    int[] result = new int[length];
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (test.test(i)) {
        result[count++] = i;
      }
    }
    return Arrays.copyOf(result, count);
  }

  public static int[] take(int[] values, int[] positions) {
    int[] result = new int[positions.length];
    for (int i = 0; i < positions.length; i++) {
      result[i] = values[positions[i]];
    }
    return result;
  }

  /** The position of a value, or −1. */
  public static int find(int[] values, int value) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** The positions of the {@code count} largest values, largest first; ties keep their order. */
  public static int[] largest(double[] values, int count) {
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, (a, b) -> Double.compare(values[b], values[a]));
    int[] result = new int[Math.min(count, values.length)];
    Arrays.setAll(result, i -> order[i]);
    return result;
  }

  /** The distinct values of both arrays, ascending. */
  public static int[] union(int[] a, int... b) {
    BitSet present = new BitSet();
    for (int value : a) {
      present.set(value);
    }
    for (int value : b) {
      present.set(value);
    }
    return where(present.length(), present::get);
  }

  /** The values of {@code a} that are not in {@code b}, in their order. */
  public static int[] minus(int[] a, int... b) {
    BitSet removed = new BitSet();
    for (int value : b) {
      removed.set(value);
    }
    return take(a, where(a.length, i -> !removed.get(a[i])));
  }

  /** The values of {@code a} that are in {@code b}, in their order. */
  public static int[] common(int[] a, int[] b) {
    return minus(a, minus(a, b));
  }

  /** The position of the first largest value. */
  public static int ofLargest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** How many of some ascending, distinct values are below a bound. */
  public static int countBelow(int[] ascending, int bound) {
    int at = Arrays.binarySearch(ascending, bound);
    return at >= 0 ? at : -at - 1;
  }

  /** At most the first {@code count} values. */
  public static int[] first(int[] values, int count) {
    return Arrays.copyOf(values, Math.min(count, values.length));
  }

  /** Both arrays end to end. */
  public static int[] join(int[] a, int[] b) {
    int[] result = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, result, a.length, b.length);
    return result;
  }
}
