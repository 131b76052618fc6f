package ngk.internal.data.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * An order of the rows that looks random, and depends only on the ranks of their values. A fit
 * takes its rows in this order, so the first rows are always a fair sample, and the fit does not
 * depend on the units of the data or on how the user sorted the rows and columns.
 *
 * <p>Each row gets a key by hashing the rank of its response. Where responses are tied, the key
 * also hashes the row's rank in every column. The rows are then sorted by their keys.
 */
public final class RowOrder {
  /** Two values whose relative difference is below this differ by rounding error, and are tied. */
  private static final double ROUNDING = 1e-12;

  private RowOrder() {}

  /**
   * The positions of the table's rows in this order. Equal rows are spread out. The rows of a
   * cluster or matched set stay together, and each series is in the order of time.
   */
  public static int[] of(Dataset table, Workers workers) {
    long[] keys = keys(table, workers);
    int[] rows = ascending(keys);
    Dependence dependence = table.dependence();
    if (!dependence.any()) {
      return table.response().isMatched()
          ? together(rows, matchedSets(table.response()), keys)
          : rows;
    }
    if (dependence.serial()) {
      rows = Ranks.sortedBy(rows, i -> dependence.times()[i]);
    }
    return together(together(rows, dependence.series(), keys), dependence.clusters(), keys);
  }

  /** Each row's matched set, or none if the rows are not matched. */
  static int[] matchedSets(Response response) {
    return response instanceof Times y && y.isMatched()
        ? IntStream.range(0, y.values().length).map(y::stratum).toArray()
        : new int[0];
  }

  private static long[] keys(Dataset table, Workers workers) {
    long[] keys = new long[table.rowCount()];
    for (double[] values : Matrices.stack(table.response().parts(), table.offset())) {
      boolean labels =
          (values == table.y() && table.response().isLabels())
              || (table.response() instanceof Times times && values == times.strata().values());
      long[] codes = labels ? levelCodes(values, keys) : ranks(values);
      Arrays.setAll(keys, i -> mixed(keys[i] + codes[i] + 1));
    }
    return hasTies(keys) ? withoutTies(withColumns(keys, table.columns(), workers)) : keys;
  }

  /**
   * Adds a hash of each cell to its row's key. A sum does not depend on the order of the columns.
   * Each column is told from the others by how its ranks pair with the response's.
   */
  private static long[] withColumns(long[] ofResponse, List<Column> columns, Workers workers) {
    long[] keys = ofResponse.clone();
    workers.forEach(
        columns.size(),
        100.0 * columns.size() * keys.length,
        j -> {
          Column column = columns.get(j);
          long[] codes =
              column.isFactor() ? levelCodes(column.values(), ofResponse) : ranks(column.values());
          long signature = 0;
          for (int i = 0; i < codes.length; i++) {
            signature += mixed(ofResponse[i] + codes[i]);
          }
          synchronized (keys) {
            for (int i = 0; i < codes.length; i++) {
              keys[i] += mixed(signature + codes[i]);
            }
          }
        });
    return keys;
  }

  /** For each value, the number of smaller ones. Missing values come last. */
  private static long[] ranks(double[] values) {
    long[] ranks = new long[values.length];
    int[] order = Ranks.order(values);
    for (int at = 1; at < order.length; at++) {
      double value = values[order[at]];
      double before = values[order[at - 1]];
      boolean tied = Double.isNaN(before) || value - before <= ROUNDING * Math.abs(value);
      ranks[order[at]] = tied ? ranks[order[at - 1]] : at;
    }
    return ranks;
  }

  /** Labels have no ranks, so each level is known by the keys that its rows have so far. */
  private static long[] levelCodes(double[] levels, long[] keys) {
    int[] places =
        Arrays.stream(levels)
            .mapToInt(level -> Double.isNaN(level) ? 0 : 1 + (int) level)
            .toArray();
    long[] ofLevel = totals(places, Arrays.stream(keys).map(key -> mixed(key + 1)).toArray());
    return Arrays.stream(places).mapToLong(place -> ofLevel[place]).toArray();
  }

  private static long[] totals(int[] sets, long[] keys) {
    long[] totals = new long[Arrays.stream(sets).max().orElse(0) + 1];
    for (int i = 0; i < keys.length; i++) {
      totals[sets[i]] += keys[i];
    }
    return totals;
  }

  /** The finaliser of SplitMix64, which turns close numbers into unrelated ones. */
  private static long mixed(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  private static boolean hasTies(long[] keys) {
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    return IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1]);
  }

  /** Gives each further copy of a row a key of its own, so that the copies are spread out. */
  private static long[] withoutTies(long[] keys) {
    int[] order = ascending(keys);
    long[] distinct = keys.clone();
    for (int at = 1, copy = 0; at < order.length; at++) {
      copy = keys[order[at]] == keys[order[at - 1]] ? copy + 1 : 0;
      distinct[order[at]] = copy == 0 ? keys[order[at]] : mixed(keys[order[at]] + copy);
    }
    return distinct;
  }

  /** The rows set by set, in an order of the sets that depends only on their rows' keys. */
  private static int[] together(int[] rows, int[] sets, long[] keys) {
    int[] order = ascending(totals(sets, keys));
    double[] places = new double[order.length];
    Vectors.put(places, order, Vectors.of(places.length, place -> place));
    return Ranks.sortedBy(rows, i -> places[sets[i]]);
  }

  /** The positions in the order of the keys' high bits. The low bits carry the position. */
  private static int[] ascending(long[] keys) {
    long low = 2L * Integer.highestOneBit(keys.length) - 1;
    long[] packed = new long[keys.length];
    Arrays.setAll(packed, i -> (keys[i] & ~low) | i);
    Arrays.sort(packed);
    return Arrays.stream(packed).mapToInt(key -> (int) (key & low)).toArray();
  }
}
