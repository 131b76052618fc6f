package ngk.internal.fit.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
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

  /** Sets of rows end to end, all of which have the same groupings. */
  public static Rows stacked(List<Rows> parts) {
    Rows first = parts.get(0);
    return new Rows(
        IntStream.range(0, first.columns.size())
            .mapToObj(j -> Column.stacked(parts.stream().map(part -> part.columns.get(j)).toList()))
            .toList(),
        Matrices.flatten(Matrices.of(parts.size(), p -> parts.get(p).offset())),
        Dependence.ofNewRows(
            IntStream.range(0, first.dependence.groupings().size())
                .mapToObj(
                    g ->
                        Grouping.stacked(
                            parts.stream()
                                .map(part -> part.dependence.groupings().get(g))
                                .toList()))
                .toList()));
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

  /** These rows with no known subject. */
  public Rows withoutSubjects() {
    return new Rows(columns, offset, Dependence.NONE);
  }

  /**
   * A copy of these rows with other values in one column. Every column keeps its proxies, so
   * missing cells stay filled as they were before the change.
   */
  public Rows with(int column, double[] values) {
    List<Column> changed = new ArrayList<>(columns);
    Column moved =
        columns.get(column).withValues(values).withProxies(columns.get(column).proxies());
    changed.set(column, moved);
    return new Rows(
        changed,
        offset,
        Dependence.ofNewRows(
            dependence.groupings().stream().map(grouping -> grouping.with(moved)).toList()));
  }

  /** A copy of these rows with one column held at a value. */
  public Rows holding(int column, double value) {
    return with(column, Vectors.filled(count(), value));
  }
}
