package ngk;

import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Effects;
import ngk.internal.model.Model;
import ngk.internal.parallel.Workers;

/**
 * Partial dependence: the predictor averaged over training rows, with one or two variables held at
 * the values of a grid and the covariates at their means. For two classes it is in log odds.
 */
public final class Effect {
  private final Fields fields;

  private Effect(Fields fields) {
    this.fields = fields;
  }

  static Effect of(Model model, List<String> names, Options options) {
    Checks.require(
        names.size() == 1 || (names.size() == 2 && !names.get(0).equals(names.get(1))),
        "variables must name one variable for a curve, or two different ones for a surface.");
    OptionReader reader = new OptionReader(options);
    double level = Prediction.level(reader);
    int size = reader.count("points", 2, names.size() == 1 ? 50 : 25);
    Checks.require(size <= 1000, "points must be at most 1000, not %s.", size);
    reader.finish();
    List<String> selected = model.variables().stream().map(Column::name).toList();
    for (String name : names) {
      Checks.require(
          selected.contains(name),
          "'%s' is not a selected variable, so it has no effect to show. %s",
          name,
          selected.isEmpty()
              ? "Nothing was selected."
              : "Use one of " + Checks.quoted(selected) + ".");
    }
    int[] variables = names.stream().mapToInt(selected::indexOf).toArray();
    return new Effect(options.run(workers -> compute(model, variables, size, level, workers)));
  }

  private static Fields compute(
      Model model, int[] variables, int size, double level, Workers workers) {
    Effects effects = new Effects(model, workers);
    Fields.Builder fields = new Fields.Builder();
    double[][] grids = Matrices.of(variables.length, v -> effects.grid(variables[v], size));
    for (int v = 0; v < variables.length; v++) {
      Column column = model.variables().get(variables[v]);
      fields
          .put(axis(v) + ".name", column.name())
          .put(axis(v) + ".grid", grids[v])
          .put(axis(v) + ".levels", column.levels());
    }
    int across = grids[0].length;
    if (variables.length == 2) {
      double[][] points =
          Matrices.of(
              across * grids[1].length,
              i -> new double[] {grids[0][i % across], grids[1][i / across]});
      return fields.put("values", effects.dependence(variables, points)).build();
    }
    double[][] points = Matrices.split(grids[0], across);
    double[] values = effects.dependence(variables, points);
    double[] errors = effects.standardErrors(variables, points);
    double quantile = model.quantile(level);
    return fields
        .put("values", values)
        .put("standard_errors", errors)
        .put("lower", Vectors.plus(values, -quantile, errors))
        .put("upper", Vectors.plus(values, quantile, errors))
        .build();
  }

  private static String axis(int variable) {
    return variable == 0 ? "x" : "y";
  }

  /** Returns the grid of variable 0 or 1; for a factor, positions in its {@link #levels}. */
  public double[] grid(int variable) {
    return fields.numbers(axis(variable) + ".grid").clone();
  }

  /** Returns the labels of variable 0 or 1, or none if it is numeric. */
  public List<String> levels(int variable) {
    return fields.strings(axis(variable) + ".levels");
  }

  /** Returns the effect at each grid point. On a surface the first variable changes fastest. */
  public double[] values() {
    return fields.numbers("values").clone();
  }

  /** Returns the lower edge of a curve's pointwise band; none for a surface. */
  public double[] lower() {
    return fields.numbers("lower").clone();
  }

  /** Returns the upper edge of a curve's pointwise band; none for a surface. */
  public double[] upper() {
    return fields.numbers("upper").clone();
  }

  /** Returns the effect as named arrays. */
  public Fields toFields() {
    return fields;
  }
}
