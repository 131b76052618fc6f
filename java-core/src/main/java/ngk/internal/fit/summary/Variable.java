package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;

/**
 * A variable of the model, or its background, whose columns a summary changes together.
 *
 * @param columns its positions among the model's columns. A forced column has two, as a variable
 *     and as a covariate, and the background has one for each of its columns.
 */
public record Variable(String name, int[] columns) {
  /** Any column that the model holds, selected or not. */
  public static Optional<Variable> named(Model model, String name) {
    List<Column> all = model.training().columns();
    int[] positions = Indices.where(all.size(), j -> all.get(j).name().equals(name));
    return positions.length == 0 ? Optional.empty() : Optional.of(new Variable(name, positions));
  }

  /** The selected variables, and then the covariates. */
  public static List<Variable> required(Model model) {
    return IntStream.range(0, model.requiredCount())
        .mapToObj(j -> model.training().columns().get(j).name())
        .distinct()
        .map(name -> named(model, name).orElseThrow())
        .toList();
  }

  /** The selected variables, the covariates, and then the background if there is one. */
  public static List<Variable> all(Model model) {
    List<Variable> all = new ArrayList<>(required(model));
    if (model.background().any()) {
      all.add(new Variable(unused(model, "background"), model.background().columns()));
    }
    return all;
  }

  /** A name, with underscores after it if a variable has it already. */
  public static String unused(Model model, String name) {
    return required(model).stream().anyMatch(variable -> variable.name.equals(name))
        ? unused(model, name + "_")
        : name;
  }

  /** The variable's training values. */
  public Column column(Model model) {
    return model.training().columns().get(columns[0]);
  }

  public boolean inBackground(Model model) {
    return columns[0] >= model.requiredCount();
  }

  Rows holding(Rows rows, double value) {
    Rows held = rows;
    for (int j : columns) {
      held = held.holding(j, value);
    }
    return held;
  }

  /** Some rows with some columns taken from as many other rows. */
  static Rows taking(Rows rows, Rows donors, int[] columns) {
    List<Column> mixed = new ArrayList<>(rows.columns());
    for (int j : columns) {
      mixed.set(j, donors.columns().get(j));
    }
    return Rows.of(mixed, rows.count());
  }
}
