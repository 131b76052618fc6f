package ngk.internal.studies.cosso;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;

/**
 * Main effects and two-way interactions, by the positions of their columns.
 *
 * @param second −1 for a main effect
 */
record Components(int[] first, int[] second) {
  static long count(int columns, boolean interactions) {
    return interactions ? columns * (columns + 1L) / 2 : columns;
  }

  static Components of(int[] columns, boolean interactions) {
    int count = Math.toIntExact(count(columns.length, interactions));
    int[] first = Arrays.copyOf(columns, count);
    int[] second = new int[count];
    Arrays.fill(second, -1);
    int at = columns.length;
    for (int a = 0; at < count; a++) {
      for (int b = a + 1; b < columns.length; b++) {
        first[at] = columns[a];
        second[at++] = columns[b];
      }
    }
    return new Components(first, second);
  }

  int size() {
    return first.length;
  }

  Components take(int[] positions) {
    return new Components(Indices.take(first, positions), Indices.take(second, positions));
  }

  /** The columns in use, ascending. */
  int[] columns() {
    return Indices.union(first, Arrays.stream(second).filter(j -> j >= 0).toArray());
  }

  /** Returns these components with each column replaced by its position in {@link #columns}. */
  Components compact() {
    int[] used = columns();
    return new Components(positionsIn(used, first), positionsIn(used, second));
  }

  private static int[] positionsIn(int[] used, int[] columns) {
    return Arrays.stream(columns).map(j -> j < 0 ? j : Indices.countBelow(used, j)).toArray();
  }

  int[][] members() {
    return IntStream.range(0, size())
        .mapToObj(c -> second[c] < 0 ? new int[] {first[c]} : new int[] {first[c], second[c]})
        .toArray(int[][]::new);
  }

  List<String> names(List<Column> columns) {
    return IntStream.range(0, size())
        .mapToObj(
            c ->
                columns.get(first[c]).name()
                    + (second[c] < 0 ? "" : ":" + columns.get(second[c]).name()))
        .toList();
  }
}
