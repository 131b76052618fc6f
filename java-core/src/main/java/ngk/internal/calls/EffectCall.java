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
import ngk.internal.model.Predictor;
import ngk.internal.parallel.Workers;
import ngk.internal.result.EffectRecord;

/** Computes the effects and interactions of an NGK fit. */
public final class EffectCall {
  private static final int DEFAULT_TIMES = 100;

  private EffectCall() {}

  public static EffectRecord run(LoadedFit fit, List<String> names, Request request) {
    Checks.require(
        names.size() == 1 || (names.size() == 2 && !names.get(0).equals(names.get(1))),
        "variables must name one variable for a curve, or two different ones for a surface.");
    List<String> selected = fit.predictor().model().variables().stream().map(Column::name).toList();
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
    return request.run(workers -> compute(fit, variables, request, workers));
  }

  private static EffectRecord compute(
      LoadedFit fit, int[] variables, Request request, Workers workers) {
    Predictor predictor = fit.predictor();
    List<String> warnings = new ArrayList<>();
    Model model = predictor.model();
    Effects effects = new Effects(predictor, workers);
    int size = request.find(OptionTable.POINTS).orElse(variables.length == 1 ? 50 : 25);
    List<EffectRecord.Axis> axes = new ArrayList<>();
    for (int variable : variables) {
      Column column = model.variables().get(variable);
      axes.add(new EffectRecord.Axis(column.name(), effects.grid(variable, size), column.levels()));
    }
    double[] x = axes.get(0).grid();
    Optional<EffectRecord.Axis> second = axes.stream().skip(1).findFirst();
    double[][] points =
        second
            .map(EffectRecord.Axis::grid)
            .map(
                y ->
                    Matrices.of(
                        x.length * y.length, i -> new double[] {x[i % x.length], y[i / x.length]}))
            .orElseGet(() -> Matrices.split(x, x.length));
    double[][] dependence = effects.dependence(variables, points);
    double[] values = Matrices.interleaved(dependence);
    Optional<EffectRecord.Band> band = Optional.empty();
    if (second.isEmpty()) {
      double[] errors = Matrices.interleaved(effects.standardErrors(variables, points, dependence));
      double reach = model.reach(request.get(OptionTable.LEVEL));
      band =
          Optional.of(
              new EffectRecord.Band(
                  errors,
                  Vectors.plus(values, -reach, errors),
                  Vectors.plus(values, reach, errors)));
    }
    return new EffectRecord(
        axes.get(0),
        second,
        values,
        band,
        dependence.length,
        dependence.length > 1 ? model.training().response().classes() : List.of(),
        times(fit, request, warnings)
            .map(
                times ->
                    new EffectRecord.Curves(
                        Matrices.interleaved(effects.survival(variables, points, times)), times)),
        warnings);
  }

  private static Optional<double[]> times(LoadedFit fit, Request request, List<String> warnings) {
    double last = Vectors.max(fit.predictor().model().training().y());
    return Horizons.of(fit.schema(), request, warnings)
        .filter(times -> times.length > 0)
        .or(
            () ->
                request
                    .get(OptionTable.SURVIVAL)
                    .filter(wanted -> wanted)
                    .map(wanted -> Vectors.of(DEFAULT_TIMES, i -> last * i / (DEFAULT_TIMES - 1))));
  }

  /** The strength of each pair of selected variables, below the diagonal. */
  public static double[][] interactions(LoadedFit fit, Request request) {
    return request.run(workers -> new Effects(fit.predictor(), workers).interactions());
  }
}
