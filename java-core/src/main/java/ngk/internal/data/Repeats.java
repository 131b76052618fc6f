package ngk.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import ngk.internal.linalg.Indices;

/**
 * Finds rows that are copies of one another. A kernel machine reads copies as proof that there is
 * no noise, and then selects everything, so they are fitted once, with their count as a weight.
 *
 * <p>Rows of a few discrete values agree by chance, and are not copies.
 */
public final class Repeats {
  private Repeats() {}

  /** For each row, the first row of which it is a copy; itself if there is none. */
  public static int[] originals(Table table) {
    int n = table.rowCount();
    int[] none = Indices.range(0, n);
    int responses = distinct(table.y());
    if (responses == n) {
      return none;
    }
    int[] sameInputs = new int[n];
    int mostValues = responses;
    for (Column column : table.columns()) {
      sameInputs = split(sameInputs, column.values());
      if (count(sameInputs) == n) {
        return none;
      }
      mostValues = Math.max(mostValues, distinct(column.values()));
    }
    int[] originals = split(sameInputs, table.y());
    int rows = count(originals);
    boolean byChance = count(sameInputs) < 0.9 * rows || (mostValues < rows / 4 && rows > 0.8 * n);
    return byChance || rows < 10 ? none : originals;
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

  private static int distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Indices.where(sorted.length, i -> i == 0 || sorted[i] != sorted[i - 1]).length;
  }
}
