package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Intervals;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.Grids;
import ngk.internal.fit.summary.PartialDependence;
import ngk.internal.fit.summary.Scale;
import ngk.internal.fit.summary.SurvivalCurves;
import ngk.internal.fit.summary.Variable;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.EffectRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Computes the partial dependence of an NGK fit, and its survival curves. */
public final class EffectCall {
  private static final int DEFAULT_TIMES = 100;

  /** Chooses the values of a column at which an effect is shown. */
  interface Grid {
    double[] of(Column column, int points);
  }

  private EffectCall() {}

  public static EffectRecord run(LoadedFit fit, List<String> names, Request request) {
    return run(fit, names, request, Grids::whole);
  }

  static EffectRecord run(LoadedFit fit, List<String> names, Request request, Grid grid) {
    Checks.require(
        names.size() == 1 || (names.size() == 2 && !names.get(0).equals(names.get(1))),
        "variables must name one variable for a curve, or two different ones for a surface.");
    Model model = fit.model();
    List<Variable> variables = names.stream().map(name -> variable(model, name)).toList();
    List<EffectRecord.Axis> axes = new ArrayList<>();
    for (Variable variable : variables) {
      Column column = variable.column(model);
      int usual = Grids.twoValued(column) ? 2 : names.size() == 1 ? 50 : 25;
      double[] values = grid.of(column, request.find(OptionTable.POINTS).orElse(usual));
      boolean missing = names.size() == 1 && column.missingCount() > 0;
      axes.add(
          new EffectRecord.Axis(
              column.name(),
              missing ? Vectors.append(values, Double.NaN) : values,
              column.levels()));
    }
    return request.run(workers -> compute(fit, fit.posterior(workers), variables, axes, request));
  }

  static Variable variable(Model model, String name) {
    List<String> known = Variable.required(model).stream().map(Variable::name).toList();
    Checks.require(
        known.contains(name),
        "'%s' is not a selected variable, so it has no effect to show. %s",
        name,
        known.isEmpty()
            ? "Nothing was selected."
            : "Use one of " + Checks.quoted(known) + ", or ask for a contrast.");
    return Variable.named(model, name).orElseThrow();
  }

  private static EffectRecord compute(
      LoadedFit fit,
      JointPosterior posterior,
      List<Variable> variables,
      List<EffectRecord.Axis> axes,
      Request request) {
    Model model = posterior.model();
    List<String> warnings = new ArrayList<>();
    double level = request.get(OptionTable.LEVEL);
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
    Optional<EffectRecord.Curves> curves =
        times(fit, request, warnings)
            .map(times -> curves(new SurvivalCurves(posterior, variables, points, times), level));
    PartialDependence dependence = new PartialDependence(posterior, variables, points);
    double[][] heights = dependence.values();
    double[] values = Matrices.interleaved(heights);
    Optional<EffectRecord.Band> band = Optional.empty();
    if (second.isEmpty()) {
      Intervals found = dependence.intervals(heights, level);
      band =
          Optional.of(
              new EffectRecord.Band(
                  Matrices.interleaved(found.errors()),
                  Matrices.interleaved(found.lower()),
                  Matrices.interleaved(found.upper())));
    }
    Scale scale = Scale.reported(model);
    return new EffectRecord(
        axes.get(0), second, values, band, scale.width(), scale.labels(), curves, warnings);
  }

  /** A surface has no band. */
  private static EffectRecord.Curves curves(SurvivalCurves curves, double level) {
    double[][] values = curves.values();
    SurvivalCurves.Band band =
        curves.variables().size() == 1
            ? curves.band(values, level)
            : new SurvivalCurves.Band(new double[0][], new double[0][]);
    return new EffectRecord.Curves(
        Matrices.flatten(values),
        curves.times(),
        Matrices.flatten(band.lower()),
        Matrices.flatten(band.upper()));
  }

  private static Optional<double[]> times(LoadedFit fit, Request request, List<String> warnings) {
    double lastTime = Vectors.max(fit.model().training().y());
    return Horizons.of(fit.schema(), request, warnings)
        .filter(times -> times.length > 0)
        .or(
            () ->
                request
                    .get(OptionTable.SURVIVAL)
                    .filter(wanted -> wanted)
                    .map(
                        wanted ->
                            Vectors.of(DEFAULT_TIMES, i -> lastTime * i / (DEFAULT_TIMES - 1))));
  }
}
