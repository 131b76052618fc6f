package ngk.internal.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * One input variable.
 *
 * @param values the numbers, or for a factor each row's position in {@code levels}
 * @param levels a factor's labels; empty for a numeric column
 * @param proxies other columns on the same rows, from which its missing cells are imputed
 */
public record Column(String name, double[] values, List<String> levels, List<Column> proxies) {
  /** The name of a response that the user has not named. */
  public static final String RESPONSE = "response";

  public Column(String name, double[] values, List<String> levels) {
    this(name, values, levels, List.of());
  }

  public static Column numeric(String name, double[] values) {
    return new Column(name, values, List.of());
  }

  public boolean isFactor() {
    return !levels.isEmpty();
  }

  /** Whether nothing tells the rows apart: neither the values, nor which of them are missing. */
  public boolean isConstant() {
    if (values.length > 1 && differ(values[0], values[values.length - 1])) {
      return false;
    }
    int missing = missingCount();
    return missing == values.length || (missing == 0 && isConstant(values));
  }

  /**
   * Returns whether two values clearly differ. If they do, the column is not constant, and the rest
   * of it need not be read.
   */
  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > 1e-9 * Math.abs(a) + Double.MIN_NORMAL;
  }

  public int missingCount() {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  public int[] missingRows() {
    return Indices.where(values.length, i -> Double.isNaN(values[i]));
  }

  public int[] observedRows() {
    return Indices.where(values.length, i -> !Double.isNaN(values[i]));
  }

  /** Returns this column without its missing cells. */
  public Column observed() {
    return missingCount() == 0 ? this : withValues(Vectors.take(values, observedRows()));
  }

  /** Returns an indicator that is 1 in the rows that are missing, and 0 elsewhere. */
  public double[] missingIndicator() {
    return Vectors.map(values, value -> Double.isNaN(value) ? 1 : 0);
  }

  /** Whether the values differ by no more than rounding error. */
  public static boolean isConstant(double[] values) {
    double max = Vectors.max(values);
    return max - Vectors.min(values) <= 4 * Math.ulp(max);
  }

  public Column rows(int[] rows) {
    return new Column(
        name,
        Vectors.take(values, rows),
        levels,
        proxies.isEmpty() ? proxies : proxies.stream().map(proxy -> proxy.rows(rows)).toList());
  }

  /**
   * The rows of several versions of one column, end to end. They keep their proxies if all have
   * them.
   */
  public static Column stacked(List<Column> parts) {
    Column first = parts.get(0);
    int proxies = parts.stream().mapToInt(part -> part.proxies.size()).min().orElseThrow();
    return new Column(
        first.name,
        Matrices.flatten(Matrices.of(parts.size(), p -> parts.get(p).values)),
        first.levels,
        IntStream.range(0, proxies)
            .mapToObj(j -> stacked(parts.stream().map(part -> part.proxies.get(j)).toList()))
            .toList());
  }

  public Column withProxies(List<Column> others) {
    return new Column(name, values, levels, others);
  }

  /**
   * Returns this column with other values. The result has no proxies, because the new values may
   * belong to other rows.
   */
  public Column withValues(double[] replacement) {
    return new Column(name, replacement, levels);
  }

  /** For a factor, the positions of the levels that occur. */
  public int[] levelsPresent() {
    boolean[] present = new boolean[levels.size()];
    for (double value : values) {
      present[(int) value] |= !Double.isNaN(value);
    }
    return Indices.where(present.length, level -> present[level]);
  }

  /** Returns the indicator of a factor's level: 1 in the rows at that level, and 0 elsewhere. */
  public double[] indicator(int level) {
    return Vectors.of(values.length, i -> values[i] == level ? 1 : 0);
  }

  /** The columns x1, x2, … of a matrix given column by column. */
  public static List<Column> numbered(double[][] columns) {
    List<Column> result = new ArrayList<>();
    for (double[] values : columns) {
      result.add(numeric("x" + (result.size() + 1), values));
    }
    return result;
  }

  /** A factor whose levels are the sorted labels. A null label is missing. */
  public static Column labelled(String name, String[] labels) {
    List<String> levels =
        Arrays.stream(labels).filter(Objects::nonNull).distinct().sorted().toList();
    return new Column(
        name,
        Vectors.of(
            labels.length,
            i -> labels[i] == null ? Double.NaN : Collections.binarySearch(levels, labels[i])),
        levels);
  }

  /** Returns this column without the levels that do not occur. */
  public Column compacted() {
    if (!isFactor()) {
      return this;
    }
    int[] present = levelsPresent();
    double[] codes =
        Vectors.of(
            values.length,
            i ->
                Double.isNaN(values[i])
                    ? Double.NaN
                    : Arrays.binarySearch(present, (int) values[i]));
    return new Column(name, codes, Arrays.stream(present).mapToObj(levels::get).toList());
  }
}
