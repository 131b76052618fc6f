package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.correction.EffectModification;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Grids;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ConditionalEffects;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.fit.summary.Interval;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.arguments.Measures;
import ngk.internal.frontend.arguments.NewStrata;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.HeldRows;
import ngk.internal.frontend.result.ModifiersRecord;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.frontend.result.RowEffectsRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Computes how one variable's effect differs between rows, and which columns modify it. */
public final class ModifierCalls {
  /** The most levels of a factor whose effect is examined. */
  private static final int MOST_LEVELS = 12;

  private ModifierCalls() {}

  private static Variable variable(LoadedFit fit, Variables known, String name) {
    Variable variable = Comparisons.variable(known, fit.schema(), name, "variable");
    Column column = variable.observed();
    Checks.require(
        column.levels().size() <= MOST_LEVELS,
        "'%s' has %s levels, and how an effect varies can be found for at most %s. Merge levels, or use a contrast with by.",
        variable.name(),
        column.levels().size(),
        MOST_LEVELS);
    Checks.require(
        !column.observed().isConstant(),
        "'%s' has only one value, so it has no effect. Name another column.",
        variable.name());
    return variable;
  }

  public static ModifiersRecord modifiers(LoadedFit fit, String name, Request request) {
    Model model = fit.model();
    Variables known = FormulaFields.variables(fit, request);
    Variable variable = variable(fit, known, name);
    Column column = variable.observed();
    List<Change> changes =
        Arrays.stream(column.isFactor() ? Grids.whole(column, 0) : Grids.few(model, column))
            .mapToObj(value -> known.change(List.of(variable), new double[] {value}))
            .toList();
    known.requireEvaluated();
    return request.run(
        workers -> {
          StoredRows stored = fit.storedRows(workers);
          Population everyRow = Population.everyRow(model);
          Scale scale = Scale.reported(stored.posterior());
          EffectModification found =
              new EffectModification(
                  stored,
                  variable,
                  changes,
                  changes.stream()
                      .map(change -> scale.of(change.applied(everyRow, false)))
                      .toList());
          double[] probabilities = found.probabilities();
          int[] order = Indices.largest(probabilities, probabilities.length);
          List<String> columns =
              model.training().columns(Indices.take(found.columns(), order)).stream()
                  .map(Column::name)
                  .toList();
          return new ModifiersRecord(
              variable.name(), columns, Vectors.take(probabilities, order), unexamined(fit));
        });
  }

  /** A warning if the model holds only some of the columns that it chose among. */
  private static List<String> unexamined(LoadedFit fit) {
    int count =
        fit.result().columns().candidates()
            - fit.model().variableCount()
            - fit.model().background().size();
    return count <= 0
        ? List.of()
        : List.of(
            "The model does not hold %s of the unselected columns, so they were not examined. Fit again with the background, or with fewer columns."
                .formatted(count));
  }

  /** Without data, the rows are those that the model holds of its training rows. */
  public static RowEffectsRecord rowEffects(
      LoadedFit fit, String name, Optional<Frame> data, Request request) {
    Model model = fit.model();
    Variables known = FormulaFields.variables(fit, request);
    Variable variable = variable(fit, known, name);
    List<String> warnings = new ArrayList<>();
    Comparisons comparisons = new Comparisons(model, known, fit.schema(), request, warnings);
    Comparison comparison = comparisons.of(List.of(name)).get(0);
    Checks.require(
        comparison.moves().size() == 1,
        "A row's effect compares two values of '%s'. Give one value in at.",
        variable.name());
    Move move = comparison.moves().get(0);
    Measures measures = Measures.of(model, fit.schema(), request, warnings);
    Optional<ConditionalEffects.NewRows> asked =
        data.map(
            given ->
                new ConditionalEffects.NewRows(
                    PredictCall.rows(fit, given, warnings),
                    measures.times().length > 0
                        ? NewStrata.of(model, given)
                        : new int[given.rowCount()]));
    measures
        .beyondFollowUp(model, asked.map(ConditionalEffects.NewRows::strata))
        .ifPresent(warnings::add);
    HeldRows rows =
        data.map(given -> Indices.range(0, given.rowCount()))
            .map(all -> new HeldRows(all, all))
            .orElseGet(() -> held(fit, warnings));
    double level = request.get(OptionTable.LEVEL);
    return request.run(
        workers -> {
          StoredRows stored = fit.storedRows(workers);
          measures.doubt(stored.posterior(), comparison).ifPresent(warnings::add);
          List<List<Interval>> byOutput = List.of();
          if (rows.rows().length > 0) {
            ConditionalEffects effects = new ConditionalEffects(stored, move, asked);
            byOutput =
                measures.all().stream()
                    .flatMap(measure -> effects.on(measure, level).stream())
                    .toList();
          }
          return new RowEffectsRecord(
              variable.name(),
              comparisons.show(comparison, move.at()).label()
                  + " vs "
                  + comparisons.show(comparison, move.reference()).label(),
              rows.rows(),
              measures.times(),
              measures.all().get(0).scale(stored.posterior()).labels(),
              PredictionRecord.finite(byRow(byOutput, rows, Interval::estimate)),
              byRow(byOutput, rows, Interval::error),
              byRow(byOutput, rows, Interval::lower),
              byRow(byOutput, rows, Interval::upper),
              measures.scale(),
              level,
              warnings);
        });
  }

  private static HeldRows held(LoadedFit fit, List<String> warnings) {
    HeldRows held = HeldRows.of(fit.result().model());
    if (held.rows().length == 0) {
      // An older model does not say where its rows stood in the data.
      warnings.add(
          "An older ngk made this model, so its rows come in its own order. Give the rows as data to have them in yours.");
      int[] all = Indices.range(0, fit.model().training().rowCount());
      return new HeldRows(all, all);
    }
    if (fit.model().coverage() < 1) {
      warnings.add(
          "The model holds only %s of its training rows, and these are their effects. Give the rows as data to have them all."
              .formatted(held.rows().length));
    }
    return held;
  }

  private static double[] byRow(
      List<List<Interval>> byOutput, HeldRows rows, ToDoubleFunction<Interval> part) {
    return Arrays.stream(rows.stored())
        .boxed()
        .flatMap(i -> byOutput.stream().map(output -> output.get(i)))
        .mapToDouble(part)
        .toArray();
  }
}
