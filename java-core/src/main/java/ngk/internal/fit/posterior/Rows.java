package ngk.internal.fit.posterior;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Rows at which a model is asked for its predictor.
 *
 * @param columns in the order of the model's training columns; an unknown cell is NaN
 * @param dependence with the model's groupings and labels; an unknown level gets no effect
 */
public record Rows(List<Column> columns, double[] offset, Dependence dependence) {
  public static Rows of(Dataset table) {
    return new Rows(table.columns(), table.offset(), table.dependence());
  }

  /** Rows with no offset and no known subject. */
  public static Rows of(List<Column> columns, int count) {
    return new Rows(columns, new double[count], Dependence.NONE);
  }

  /** Sets of rows end to end, with no known subject. */
  public static Rows stacked(List<Rows> parts) {
    List<Column> columns = new ArrayList<>(parts.get(0).columns());
    for (int j = 0; j < columns.size(); j++) {
      int column = j;
      double[][] values =
          Matrices.of(parts.size(), p -> parts.get(p).columns().get(column).values());
      columns.set(j, columns.get(j).withValues(Matrices.flatten(values)));
    }
    double[] offset = Matrices.flatten(Matrices.of(parts.size(), p -> parts.get(p).offset()));
    return of(columns, offset.length).withOffset(offset);
  }

  public int count() {
    return offset.length;
  }

  public Rows rows(int[] some) {
    return new Rows(
        columns.stream().map(column -> column.rows(some)).toList(),
        Vectors.take(offset, some),
        dependence.rows(some));
  }

  public Rows withOffset(double[] other) {
    return new Rows(columns, other, dependence);
  }

  /** A copy of these rows with other values in one column. */
  public Rows with(int column, double[] values) {
    List<Column> changed = new ArrayList<>(columns);
    changed.set(column, columns.get(column).withValues(values));
    return new Rows(changed, offset, dependence);
  }

  /** A copy of these rows with one column held at a value. */
  public Rows holding(int column, double value) {
    return with(column, Vectors.filled(count(), value));
  }
}
