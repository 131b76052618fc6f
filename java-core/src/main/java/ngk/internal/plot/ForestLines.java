package ngk.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.ContrastRecord;

/**
 * The lines of a forest plot. Contrasts that share a variable and a reference stand under one
 * heading, which names both.
 *
 * @param rows each line's row in the table, or {@link #HEADING}
 */
record ForestLines(List<String> labels, int[] rows) {
  static final int HEADING = -1;
  private static final int MOST_LINES = 40;
  private static final int VALUE_LETTERS = 20;
  private static final int COMPARISON_LETTERS = 48;

  /** In a long table, the variables with the most contrasts keep their largest {@code sizes}. */
  static ForestLines of(ContrastRecord table, double[] sizes) {
    List<int[]> groups = groups(table);
    int most = MOST_LINES;
    while (most > 1 && lineCount(groups, most) > MOST_LINES) {
      most--;
    }
    List<String> labels = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    List<String> whole = table.variables().stream().distinct().toList();
    List<String> names = Names.shortened(whole);
    for (int[] group : groups.subList(0, Math.min(groups.size(), MOST_LINES))) {
      String name = names.get(whole.indexOf(table.variables().get(group[0])));
      int[] kept =
          Arrays.stream(Indices.largest(Vectors.take(sizes, group), most))
              .map(i -> group[i])
              .sorted()
              .toArray();
      if (kept.length == 1) {
        labels.add(name + ": " + Names.shortened(table.comparison(kept[0]), COMPARISON_LETTERS));
      } else {
        String reference = table.reference().labels().get(kept[0]);
        labels.add(name + ", vs " + Names.shortened(reference, VALUE_LETTERS) + ":");
        rows.add(HEADING);
        labels.addAll(
            Names.shortened(
                Arrays.stream(kept).mapToObj(row -> withoutReference(table, row)).toList(),
                COMPARISON_LETTERS));
      }
      Arrays.stream(kept).forEach(rows::add);
    }
    return new ForestLines(labels, rows.stream().mapToInt(row -> row).toArray());
  }

  /** The runs of rows that have one variable and one reference. */
  private static List<int[]> groups(ContrastRecord table) {
    List<String> names = table.variables();
    List<String> references = table.reference().labels();
    List<int[]> groups = new ArrayList<>();
    int start = 0;
    for (int row = 1; row <= names.size(); row++) {
      if (row == names.size()
          || !names.get(row).equals(names.get(start))
          || !references.get(row).equals(references.get(start))) {
        groups.add(Indices.range(start, row));
        start = row;
      }
    }
    return groups;
  }

  private static int lineCount(List<int[]> groups, int most) {
    return groups.stream()
        .mapToInt(group -> Math.min(most, group.length))
        .map(kept -> kept == 1 ? 1 : kept + 1)
        .sum();
  }

  /** Such as "60, sex female" for "60 vs 40, sex female". */
  private static String withoutReference(ContrastRecord table, int row) {
    String at = table.at().labels().get(row);
    String pair = at + " vs " + table.reference().labels().get(row);
    return at + table.comparison(row).substring(pair.length());
  }
}
