package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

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

  /**
   * The lines of a table. If it is long, the variables with the most contrasts keep only the
   * contrasts with the largest {@code magnitudes}.
   */
  static ForestLines of(ContrastRecord table, double[] magnitudes) {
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
          Arrays.stream(Indices.largest(Vectors.take(magnitudes, group), most))
              .map(i -> group[i])
              .sorted()
              .toArray();
      if (kept.length == 1) {
        labels.add(name + ": " + Names.shortened(table.comparison(kept[0]), COMPARISON_LETTERS));
      } else {
        labels.addAll(block(table, name, kept));
        rows.add(HEADING);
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

  /** A heading with what some rows share, and then for each row what sets it apart. */
  private static List<String> block(ContrastRecord table, String name, int[] rows) {
    List<String> at = Lists.take(table.at().labels(), rows);
    String reference = table.reference().labels().get(rows[0]);
    boolean oneValue = at.stream().distinct().count() == 1;
    List<String> details = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      String subgroup =
          table.comparison(rows[i]).substring((at.get(i) + " vs " + reference).length());
      details.add(oneValue && !subgroup.isEmpty() ? subgroup.substring(2) : at.get(i) + subgroup);
    }
    List<String> labels = new ArrayList<>(Names.shortened(details, COMPARISON_LETTERS));
    String value = oneValue ? Names.shortened(at.get(0), VALUE_LETTERS) + " " : "";
    labels.add(0, name + ", " + value + "vs " + Names.shortened(reference, VALUE_LETTERS) + ":");
    return labels;
  }
}
