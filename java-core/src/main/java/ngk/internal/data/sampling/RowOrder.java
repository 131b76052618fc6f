package ngk.internal.data.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * An order of the rows that looks random and depends only on their values. Any start of it is then
 * a fair sample, and a fit does not depend on how the user's rows were sorted.
 */
public final class RowOrder {
  /**
   * The response is hashed by its place among this many steps of its range. They are few enough to
   * hide rounding error, and not a whole number, so that round values never lie between two.
   */
  private static final double STEPS = 1e7 * Math.PI;

  private RowOrder() {}

  /**
   * A hash of each row that depends on neither the order of the columns nor the response's units.
   */
  public static long[] hashes(Dataset table) {
    long[] hashes = new long[table.rowCount()];
    for (double[] part : Matrices.stack(table.response().parts(), table.offset())) {
      double low = Vectors.min(part);
      double step = (Vectors.max(part) - low) / STEPS + Double.MIN_NORMAL;
      Arrays.setAll(hashes, i -> mixed(hashes[i] + Math.round((part[i] - low) / step)));
    }
    for (Column column : table.columns()) {
      double[] values = column.values();
      for (int i = 0; i < hashes.length; i++) {
        hashes[i] += mixed(Double.doubleToLongBits(values[i] + 0.0));
      }
    }
    return hashes;
  }

  /** The finaliser of SplitMix64. */
  private static long mixed(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** Whether any two rows have the same hash. */
  public static boolean collide(long[] hashes) {
    long[] sorted = hashes.clone();
    Arrays.sort(sorted);
    return IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1]);
  }

  /**
   * Equal rows are spread out, and the rows of a cluster stay together, each series in the order of
   * time.
   */
  public static int[] of(long[] hashes, Dependence dependence) {
    int[] order = ascending(hashes);
    long[] keys = hashes.clone();
    int copy = 0;
    boolean spread = false;
    for (int at = 1; at < order.length; at++) {
      copy = hashes[order[at]] == hashes[order[at - 1]] ? copy + 1 : 0;
      keys[order[at]] = copy == 0 ? keys[order[at]] : mixed(keys[order[at]] + copy);
      spread |= copy > 0;
    }
    int[] rows = spread ? ascending(keys) : order;
    if (!dependence.any()) {
      return rows;
    }
    if (dependence.serial()) {
      rows = Ranks.sortedBy(rows, i -> dependence.times()[i]);
    }
    return together(together(rows, dependence.series(), keys), dependence.clusters(), keys);
  }

  /** The rows set by set, in an order of the sets that depends only on their rows' keys. */
  private static int[] together(int[] rows, int[] sets, long[] keys) {
    long[] ofSet = new long[Arrays.stream(sets).max().orElseThrow() + 1];
    for (int i = 0; i < keys.length; i++) {
      ofSet[sets[i]] += keys[i];
    }
    double[] places = new double[ofSet.length];
    Vectors.put(places, ascending(ofSet), Vectors.of(places.length, place -> place));
    return Ranks.sortedBy(rows, i -> places[sets[i]]);
  }

  /** The positions in the order of the keys' high bits; the low ones carry the position. */
  private static int[] ascending(long[] keys) {
    long low = 2L * Integer.highestOneBit(keys.length) - 1;
    long[] packed = new long[keys.length];
    Arrays.setAll(packed, i -> (keys[i] & ~low) | i);
    Arrays.sort(packed);
    return Arrays.stream(packed).mapToInt(key -> (int) (key & low)).toArray();
  }
}
