package ngk.internal.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.io.OptionTable;
import ngk.internal.io.Request;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Effects;
import ngk.internal.model.Model;
import ngk.internal.parallel.Workers;
import ngk.internal.result.EffectRecord;
import ngk.internal.result.FitRecord;

/** Computes the effects and interactions of an NGK fit. */
public final class EffectCall {
  private EffectCall() {}

  public static EffectRecord run(FitRecord fit, List<String> names, Request request) {
    Checks.require(
        names.size() == 1 || (names.size() == 2 && !names.get(0).equals(names.get(1))),
        "variables must name one variable for a curve, or two different ones for a surface.");
    Model model = fit.predictor();
    double level = request.get(OptionTable.LEVEL);
    int size = request.find(OptionTable.POINTS).orElse(names.size() == 1 ? 50 : 25);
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
    return request.run(workers -> compute(model, variables, size, level, workers));
  }

  private static EffectRecord compute(
      Model model, int[] variables, int size, double level, Workers workers) {
    Effects effects = new Effects(model, workers);
    List<EffectRecord.Axis> axes = new ArrayList<>();
    for (int variable : variables) {
      Column column = model.variables().get(variable);
      axes.add(new EffectRecord.Axis(column.name(), effects.grid(variable, size), column.levels()));
    }
    double[] x = axes.get(0).grid();
    if (variables.length == 2) {
      double[] y = axes.get(1).grid();
      double[][] points =
          Matrices.of(x.length * y.length, i -> new double[] {x[i % x.length], y[i / x.length]});
      return new EffectRecord(
          axes.get(0),
          Optional.of(axes.get(1)),
          effects.dependence(variables, points),
          Optional.empty());
    }
    double[][] points = Matrices.split(x, x.length);
    double[] values = effects.dependence(variables, points);
    double[] errors = effects.standardErrors(variables, points);
    double quantile = model.quantile(level);
    return new EffectRecord(
        axes.get(0),
        Optional.empty(),
        values,
        Optional.of(
            new EffectRecord.Band(
                errors,
                Vectors.plus(values, -quantile, errors),
                Vectors.plus(values, quantile, errors))));
  }

  /** The strength of each pair of selected variables, below the diagonal. */
  public static double[][] interactions(FitRecord fit, Request request) {
    return request.run(workers -> new Effects(fit.predictor(), workers).interactions());
  }
}
