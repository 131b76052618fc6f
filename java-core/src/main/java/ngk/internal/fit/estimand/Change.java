package ngk.internal.fit.estimand;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Sets some variables to the same values for everyone.
 *
 * @param columns for each of the model's columns that changes, its new value in every stored row
 * @param offset the new offset of every stored row, if the variables enter it
 */
public record Change(
    List<Variable> variables,
    double[] values,
    Map<Integer, double[]> columns,
    Optional<double[]> offset) {
  /** Leaves everyone as they were observed. */
  public static final Change NONE =
      new Change(List.of(), new double[0], Map.of(), Optional.empty());

  /**
   * Some people's rows after this change.
   *
   * @param individual whether the rows keep their offsets and random effects, which cancel or
   *     average out on a linear scale
   */
  public Rows applied(Population people, boolean individual) {
    Rows rows = individual ? people.individuals() : people.rows();
    for (Map.Entry<Integer, double[]> column : columns.entrySet()) {
      rows = rows.with(column.getKey(), Vectors.take(column.getValue(), people.positions()));
    }
    return offset.isPresent()
        ? rows.withOffset(Vectors.take(offset.get(), people.positions()))
        : rows;
  }

  /**
   * Rows that the model does not store, after this change. The change must give every row the same
   * values.
   */
  public Rows appliedToNew(Rows given) {
    Checks.require(
        offset.isEmpty() && columns.values().stream().allMatch(Column::isConstant),
        "'%s' shares a term of the formula with another variable, or enters the offset, so its effect in single rows cannot be found. Fit again with the plain variables.",
        variables.get(0).name());
    Rows rows = given;
    for (Map.Entry<Integer, double[]> column : columns.entrySet()) {
      rows = rows.holding(column.getKey(), column.getValue()[0]);
    }
    return rows;
  }
}
