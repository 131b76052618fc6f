package ngk.internal.fit.estimand;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;

/**
 * Something that a summary changes as one: a column, a variable from which a formula makes several
 * columns, or the background.
 *
 * @param columns its positions among the model's columns, ascending. A forced column has two, as a
 *     variable and as a covariate.
 * @param observed its values in the model's stored rows
 * @param derived whether its columns are functions of those values, and not the values themselves
 */
public record Variable(String name, int[] columns, Column observed, boolean derived) {
  /** Any column that the model holds, selected or not. */
  public static Optional<Variable> ofColumn(Model model, String name) {
    List<Column> all = model.training().columns();
    int[] positions = Indices.where(all.size(), j -> all.get(j).name().equals(name));
    return positions.length == 0
        ? Optional.empty()
        : Optional.of(new Variable(name, positions, all.get(positions[0]), false));
  }

  /** 1 if the model lets this variable's effect only rise, −1 if only fall, and otherwise 0. */
  public int sign(Model model) {
    return derived ? 0 : model.sign(columns[0]);
  }

  /** Whether none of its columns is a selected variable or a covariate. */
  public boolean inBackground(Model model) {
    return columns.length > 0 && columns[0] >= model.requiredCount();
  }

  /**
   * Some rows with some columns taken from as many other rows. A missing cell brings its fill with
   * it.
   */
  public static Rows taking(Rows rows, Rows donors, int[] columns) {
    List<Column> mixed = new ArrayList<>(rows.columns());
    for (int j : columns) {
      mixed.set(j, donors.columns().get(j));
    }
    return Rows.of(mixed, rows.count());
  }
}
