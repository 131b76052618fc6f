package ngk.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import ngk.internal.linalg.Indices;

/**
 * Finds rows that are copies of one another. A kernel machine reads copies as proof that there is
 * no noise, and then selects everything, so they are fitted once, with their count as a weight.
 *
 * <p>Rows of a few discrete values also agree by chance, and merging those would lose information.
 */
public final class Repeats {
  /** Copies make this many times more equal pairs than independent columns would. */
  private static final double SURPRISE = 10;

  /** The same if all columns are coarse, when their dependence can explain far more pairs. */
  private static final double COARSE_SURPRISE = 1000;

  private Repeats() {}

  /** For each row, the first row of which it is a copy; itself if there is none. */
  public static int[] originals(Table table) {
    int n = table.rowCount();
    int[] none = Indices.range(0, n);
    int[] whole = new int[n];
    int[] sameResponse = split(whole, table.y());
    if (count(sameResponse) == n) {
      return none;
    }
    int[] sameInputs = whole;
    int mostValues = count(sameResponse);
    double chance = equalShare(sameResponse);
    for (Column column : table.columns()) {
      sameInputs = split(sameInputs, column.values());
      if (count(sameInputs) == n) {
        return none;
      }
      int[] sameValue = split(whole, column.values());
      mostValues = Math.max(mostValues, count(sameValue));
      chance *= equalShare(sameValue);
    }
    int[] originals = split(sameInputs, table.y());
    int rows = count(originals);
    boolean surprising =
        equalShare(originals) > chance * (mostValues < rows / 4 ? COARSE_SURPRISE : SURPRISE);
    // If distinct rows often share inputs, and often a response, some share both by chance.
    boolean telling = Math.max(count(sameInputs), count(sameResponse)) >= 0.9 * rows;
    return surprising && telling && rows >= 10 ? originals : none;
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

  /** The share of all pairs of rows that are in one set. */
  private static double equalShare(int[] sets) {
    double[] sizes = new double[sets.length];
    for (int set : sets) {
      sizes[set]++;
    }
    return Arrays.stream(sizes).map(size -> size * (size - 1)).sum()
        / (sets.length * (sets.length - 1.0));
  }
}
