package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Grids;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Intervals;
import ngk.internal.fit.summary.PartialDependence;
import ngk.internal.fit.summary.SurvivalCurves;
import ngk.internal.fit.summary.SurvivalDraws;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.arguments.NewStrata;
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

  private final LoadedFit fit;
  private final Request request;
  private final List<EffectRecord.Axis> axes = new ArrayList<>();
  private final List<Change> changes;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Plans a curve or a surface. It can be computed once its variables' formula has been evaluated.
   */
  EffectCall(LoadedFit fit, Variables known, List<String> names, Request request, Grid grid) {
    this.fit = fit;
    this.request = request;
    Checks.require(
        names.size() == 1 || (names.size() == 2 && !names.get(0).equals(names.get(1))),
        "variables must name one variable for a curve, or two different ones for a surface.");
    List<Variable> variables =
        names.stream()
            .map(name -> Comparisons.variable(known, fit.schema(), name, "variables"))
            .toList();
    known.leftBehind(variables).ifPresent(warnings::add);
    for (Variable variable : variables) {
      Column column = variable.observed();
      int usual = Grids.twoValued(column) ? 2 : names.size() == 1 ? 50 : 25;
      double[] values = grid.of(column, request.find(OptionTable.POINTS).orElse(usual));
      boolean missing = names.size() == 1 && column.missingCount() > 0;
      axes.add(
          new EffectRecord.Axis(
              column.name(),
              missing ? Vectors.append(values, Double.NaN) : values,
              column.levels()));
    }
    this.changes = Arrays.stream(points()).map(point -> known.change(variables, point)).toList();
  }

  /** On a surface the first variable changes fastest. */
  private double[][] points() {
    double[] x = axes.get(0).grid();
    if (axes.size() == 1) {
      return Matrices.split(x, x.length);
    }
    double[] y = axes.get(1).grid();
    return Matrices.of(x.length * y.length, i -> new double[] {x[i % x.length], y[i / x.length]});
  }

  public static EffectRecord run(LoadedFit fit, List<String> names, Request request) {
    Variables known = FormulaFields.variables(fit, request);
    return all(known, List.of(new EffectCall(fit, known, names, request, Grids::whole))).get(0);
  }

  /** Computes some effects that were planned for one fit and request. */
  static List<EffectRecord> all(Variables known, List<EffectCall> plans) {
    known.requireEvaluated();
    EffectCall first = plans.get(0);
    return first.request.run(
        workers -> {
          StoredRows stored = first.fit.storedRows(workers);
          return plans.stream().map(plan -> plan.compute(stored)).toList();
        });
  }

  private EffectRecord compute(StoredRows stored) {
    double level = request.get(OptionTable.LEVEL);
    Optional<EffectRecord.Axis> second = axes.stream().skip(1).findFirst();
    Optional<EffectRecord.Curves> curves = times().map(times -> curves(stored, times, level));
    PartialDependence dependence = new PartialDependence(stored, changes);
    double[][] heights = dependence.values();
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
    Scale scale = Scale.reported(stored.posterior());
    return new EffectRecord(
        axes.get(0),
        second,
        Matrices.interleaved(heights),
        band,
        scale.width(),
        scale.labels(),
        curves,
        warnings);
  }

  /** A surface has no band. */
  private EffectRecord.Curves curves(StoredRows stored, double[] times, double level) {
    Horizons.requireCurves(fit.model());
    SurvivalCurves curves = new SurvivalCurves(stored, changes, times);
    double[][] values = curves.values();
    SurvivalDraws.Band band =
        axes.size() == 1
            ? curves.band(values, level)
            : new SurvivalDraws.Band(new double[0][], new double[0][]);
    return new EffectRecord.Curves(
        Matrices.flatten(values),
        times,
        Matrices.flatten(band.lower()),
        Matrices.flatten(band.upper()));
  }

  private Optional<double[]> times() {
    double lastTime = Vectors.max(fit.model().training().y());
    Optional<double[]> given =
        Horizons.of(fit.schema(), request, warnings).filter(times -> times.length > 0);
    given
        .flatMap(
            times -> NewStrata.beyondFollowUp(fit.model(), Optional.empty(), Vectors.max(times)))
        .ifPresent(warnings::add);
    return given.or(
        () ->
            request
                .get(OptionTable.SURVIVAL)
                .filter(wanted -> wanted)
                .map(wanted -> Vectors.of(DEFAULT_TIMES, i -> lastTime * i / (DEFAULT_TIMES - 1))));
  }
}
