package ngk.internal.data;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * One input variable.
 *
 * @param values the numbers, or for a factor each row's position in {@code levels}
 * @param levels a factor's labels; empty for a numeric column
 */
public record Column(String name, double[] values, List<String> levels) {
  public static Column numeric(String name, double[] values) {
    return new Column(name, values, List.of());
  }

  public boolean isFactor() {
    return !levels.isEmpty();
  }

  public boolean isConstant() {
    return isConstant(values);
  }

  /** Whether the values differ by no more than rounding error. */
  public static boolean isConstant(double[] values) {
    double max = Vectors.max(values);
    return max - Vectors.min(values) <= 4 * Math.ulp(max);
  }

  public Column rows(int[] rows) {
    return withValues(Vectors.take(values, rows));
  }

  public Column withValues(double[] replacement) {
    return new Column(name, replacement, levels);
  }

  /** For a factor, the positions of the levels that occur. */
  public int[] levelsPresent() {
    boolean[] present = new boolean[levels.size()];
    for (double value : values) {
      present[(int) value] = true;
    }
    return Indices.where(present.length, level -> present[level]);
  }

  /** For a factor, 1 in the rows at a level and 0 elsewhere. */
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
}
