package ngk.internal.model;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Subjects;
import ngk.internal.linalg.Vectors;

/**
 * Rows at which a model is asked for its predictor.
 *
 * @param columns they match those of the model's training rows; an unknown cell is NaN
 * @param subjects with labels of their own; a row of an unknown subject gets no intercept
 */
public record Rows(List<Column> columns, double[] offset, Subjects subjects) {
  public static Rows of(Dataset table) {
    return new Rows(table.columns(), table.offset(), table.subjects());
  }

  /** Rows of no offset and no known subject. */
  public static Rows of(List<Column> columns, int count) {
    return new Rows(columns, new double[count], Subjects.NONE);
  }

  public int count() {
    return offset.length;
  }

  public Rows rows(int[] some) {
    return new Rows(
        columns.stream().map(column -> column.rows(some)).toList(),
        Vectors.take(offset, some),
        subjects.rows(some));
  }

  public Rows withOffset(double[] other) {
    return new Rows(columns, other, subjects);
  }

  /** The same rows with other values in one column. */
  public Rows with(int column, double[] values) {
    List<Column> changed = new ArrayList<>(columns);
    changed.set(column, columns.get(column).withValues(values));
    return new Rows(changed, offset, subjects);
  }

  /** The same rows with one column held at a value. */
  public Rows holding(int column, double value) {
    return with(column, Vectors.filled(count(), value));
  }
}
