package ngk.internal.data.cleaning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Finds rows that are copies of one another. A kernel machine reads copies as proof that there is
 * no noise, and then selects everything, so they are fitted once, with their count as a weight.
 *
 * <p>Rows of a few discrete values also agree by chance, and merging those would lose information.
 */
public final class Repeats {
  /**
   * Equal rows count as copies if they form this many times more equal pairs than independent
   * columns would give.
   */
  private static final double EXCESS_PAIRS = 10;

  /**
   * The required excess of equal pairs if all columns have few distinct values. Dependence between
   * such columns can explain far more pairs.
   */
  private static final double COARSE_EXCESS_PAIRS = 1000;

  /**
   * Observations with equal inputs count as copies if their responses differ less often than this
   * share of the rate for any two observations.
   */
  private static final double LEAST_DISAGREEMENT = 0.1;

  private Repeats() {}

  /** Whether two rows may be equal. Hashing the rows rules that out quickly for most tables. */
  static boolean anyEqual(Dataset table) {
    long[] hashes = new long[table.rowCount()];
    List<Column> columns = table.columns();
    for (int j = 0; j <= columns.size(); j++) {
      double[] values = j < columns.size() ? columns.get(j).values() : table.y();
      for (int i = 0; i < hashes.length; i++) {
        long bits = (hashes[i] + Double.doubleToLongBits(values[i] + 0.0)) * 0x9e3779b97f4a7c15L;
        hashes[i] = bits ^ (bits >>> 32);
      }
    }
    Arrays.sort(hashes);
    return Indices.where(hashes.length, i -> i > 0 && hashes[i] == hashes[i - 1]).length > 0;
  }

  /** For each row, the first row of which it is a copy; itself if there is none. */
  public static int[] originals(Dataset table, int fewestRows) {
    int n = table.rowCount();
    int[] none = Indices.range(0, n);
    Ties responses = Ties.of(table.y());
    if (responses.distinct() == n) {
      return none;
    }
    int[] sameInputs = new int[n];
    int mostValues = responses.distinct();
    double chance = responses.share();
    for (Column column : table.columns()) {
      sameInputs = split(sameInputs, column.values());
      if (count(sameInputs) == n) {
        return none;
      }
      Ties ties = Ties.of(column.values());
      mostValues = Math.max(mostValues, ties.distinct());
      chance *= ties.share();
    }
    int[] originals = split(sameInputs, table.y());
    Ties equalRows = Ties.of(Arrays.stream(originals).asDoubleStream().toArray());
    int rows = equalRows.distinct();
    boolean tooManyPairs =
        equalRows.share() > chance * (mostValues < rows / 4 ? COARSE_EXCESS_PAIRS : EXCESS_PAIRS);
    // If distinct rows often share inputs, and often a response, some share both by chance.
    boolean rarelyAgreeByChance = Math.max(count(sameInputs), responses.distinct()) >= 0.9 * rows;
    return tooManyPairs && rarelyAgreeByChance && rows >= fewestRows ? originals : none;
  }

  /**
   * Whether frequencies look like copies: observations with equal inputs hardly ever differ in
   * their response, though others do.
   */
  public static boolean areCopies(Dataset table) {
    if (!table.hasFrequencies()) {
      return false;
    }
    int[] anyInputs = new int[table.rowCount()];
    int[] sameInputs = anyInputs;
    for (int j = 0; j < table.columns().size() && count(sameInputs) < sameInputs.length; j++) {
      sameInputs = split(sameInputs, table.columns().get(j).values());
    }
    return disagreement(table, sameInputs) < LEAST_DISAGREEMENT * disagreement(table, anyInputs);
  }

  /** The chance that an observation's response differs from that of another in its set. */
  private static double disagreement(Dataset table, int[] sets) {
    int[] equal = split(sets, table.y());
    double[] inSet = new double[sets.length];
    double[] alike = new double[sets.length];
    for (int i = 0; i < sets.length; i++) {
      inSet[sets[i]] += table.counts()[i];
      alike[equal[i]] += table.counts()[i];
    }
    int[] paired = Indices.where(sets.length, i -> inSet[sets[i]] > 1);
    return Vectors.weightedMean(
        Arrays.stream(paired)
            .mapToDouble(i -> (inSet[sets[i]] - alike[equal[i]]) / (inSet[sets[i]] - 1))
            .toArray(),
        Vectors.take(table.counts(), paired));
  }

  /** Splits sets of rows, each named by its first row, by the values of a column. */
  private static int[] split(int[] sets, double[] values) {
    record Key(int set, double value) {}
    Map<Key, Integer> first = new HashMap<>();
    int[] result = new int[sets.length];
    for (int i = 0; i < sets.length; i++) {
      Integer earlier = first.putIfAbsent(new Key(sets[i], values[i] + 0.0), i);
      result[i] = earlier == null ? i : earlier;
    }
    return result;
  }

  private static int count(int[] sets) {
    return Indices.where(sets.length, i -> sets[i] == i).length;
  }

  /** The number of distinct values, and the share of all pairs of values that are equal. */
  private record Ties(int distinct, double share) {
    static Ties of(double[] values) {
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      int distinct = 0;
      double pairs = 0;
      int first = 0;
      for (int i = 0; i < sorted.length; i++) {
        if (i == 0 || sorted[i] != sorted[first]) {
          distinct++;
          first = i;
        }
        pairs += i - first;
      }
      return new Ties(distinct, 2 * pairs / (sorted.length * (sorted.length - 1.0)));
    }
  }
}
