package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Places;
import ngk.internal.data.table.Unit;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.fit.estimand.Grids;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.fit.summary.WorkingResiduals;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.Axis;
import ngk.internal.frontend.plot.Curves;
import ngk.internal.frontend.plot.Diagnostics;
import ngk.internal.frontend.plot.EffectPlots;
import ngk.internal.frontend.plot.FieldPlot;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.plot.ForestPlot;
import ngk.internal.frontend.plot.InclusionPlot;
import ngk.internal.frontend.plot.MixturePlot;
import ngk.internal.frontend.plot.ModifierPlots;
import ngk.internal.frontend.plot.Names;
import ngk.internal.frontend.plot.PathPlots;
import ngk.internal.frontend.plot.SensitivityPlot;
import ngk.internal.frontend.plot.StrengthPlots;
import ngk.internal.frontend.plot.SurvivalPlot;
import ngk.internal.frontend.plot.WaterfallPlot;
import ngk.internal.frontend.report.ScaleNames;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.EffectRecord;
import ngk.internal.frontend.result.ExplanationRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.local.SpatialField;
import ngk.internal.numerics.linalg.Indices;

/** Computes what each plot of an NGK fit shows. */
public final class FitPlotCall {
  private static final List<String> KINDS =
      Stream.concat(
              PathPlots.KINDS.stream(),
              Stream.of(
                  "inclusion",
                  "importance",
                  "effects",
                  "surface",
                  "interactions",
                  "diagnostics",
                  "survival",
                  "contrasts",
                  "sensitivity",
                  "explanation",
                  "field",
                  "row_effects",
                  "modifiers"))
          .toList();
  private static final int MOST_CURVES = 12;
  private static final int MOST_SURVIVAL_PANELS = 6;

  private final LoadedFit loaded;
  private final FitRecord fit;
  private final List<String> variables;
  private final Request request;
  private final Variables known;

  private FitPlotCall(LoadedFit fit, List<String> variables, Request request) {
    this.loaded = fit;
    this.fit = fit.result();
    this.variables = variables;
    this.request = request;
    this.known = FormulaFields.variables(fit, request);
  }

  /** The request holds the options of an effect or a contrast. */
  public static Figure run(LoadedFit fit, String given, List<String> variables, Request request) {
    String kind =
        given.isEmpty() && fit.result().posterior().probabilities().isPresent()
            ? "inclusion"
            : PlotCall.kind(given, KINDS);
    PlotCall.checkArguments(kind, variables, request);
    return new FitPlotCall(fit, variables, request).figure(kind);
  }

  private Figure figure(String kind) {
    List<String> selected = fit.basics().selected();
    return switch (kind) {
      case "inclusion" -> InclusionPlot.of(fit.basics(), fit.requireProbabilities());
      case "importance" ->
          given(1, () -> StrengthPlots.importance(selected, fit.garrote().importance()));
      case "effects" -> given(1, this::effects);
      case "surface" -> given(2, this::surface);
      case "interactions" ->
          given(
              2,
              () ->
                  StrengthPlots.interactions(selected, SummaryCalls.interactions(loaded, request)));
      case "diagnostics" ->
          Diagnostics.of(
              fit,
              loaded.model().family(),
              request.run(workers -> Proportionality.of(loaded.model(), workers)));
      case "survival" -> survival();
      case "field" -> field();
      case "contrasts" -> contrasts();
      case "row_effects" ->
          ModifierPlots.rowEffects(
              ModifierCalls.rowEffects(loaded, treatment(kind), Optional.empty(), request),
              scales());
      case "modifiers" ->
          ModifierPlots.modifiers(ModifierCalls.modifiers(loaded, treatment(kind), request));
      case "sensitivity" -> SensitivityPlot.of(SummaryCalls.sensitivity(loaded, request));
      case "explanation" ->
          throw Checks.bad(
              "The kind 'explanation' needs the row to explain. Give one row of data.");
      default -> PathPlots.of(Curves.of(fit), kind);
    };
  }

  /** The plot, or a message that says why there is none if too few variables are selected. */
  private Figure given(int needed, Supplier<Figure> plot) {
    int count = ranked().size();
    if (count >= needed || !variables.isEmpty()) {
      return plot.get();
    }
    return Figure.saying(
        count == 0
            ? "No variable is selected."
            : "Only one variable is selected, so there is no pair.");
  }

  private ScaleNames scales() {
    return scales(fit.outcome());
  }

  private static ScaleNames scales(FitRecord.Outcome outcome) {
    return ScaleNames.of(outcome, outcome.responseName().map(Names::shortened));
  }

  private Figure contrasts() {
    ContrastRecord table = ContrastCall.run(loaded, variables, request);
    return request.flag(OptionTable.QUANTILES, false) && MixturePlot.suits(table)
        ? MixturePlot.of(table, scales())
        : ForestPlot.of(table, scales());
  }

  /** The one variable whose effect is examined. */
  private String treatment(String kind) {
    Checks.require(
        variables.size() == 1,
        "The kind '%s' shows the effect of one variable. Name it in variables.",
        kind);
    return variables.get(0);
  }

  /** The variables that were asked for, or else the most important. */
  private List<String> shown(int most) {
    return variables.isEmpty() ? ranked().stream().limit(most).toList() : variables;
  }

  /** The variables behind the selected columns, the most important first. */
  private List<String> ranked() {
    double[] importance = fit.garrote().importance();
    return known
        .behind(Lists.take(fit.basics().selected(), Indices.largest(importance, importance.length)))
        .stream()
        .map(Variable::name)
        .toList();
  }

  private int eligible() {
    return (variables.isEmpty() ? ranked() : variables).size();
  }

  private Column column(String name) {
    return Comparisons.variable(known, loaded.schema(), name, "variables").observed();
  }

  private List<EffectRecord> curves(List<String> names, Request options, EffectCall.Grid grid) {
    return EffectCall.all(
        known,
        names.stream()
            .map(name -> new EffectCall(loaded, known, List.of(name), options, grid))
            .toList());
  }

  private Unit unit(String name) {
    return loaded.schema().units().of(name);
  }

  private Figure effects() {
    List<EffectPlots.Curve> curves =
        curves(shown(MOST_CURVES), request, Grids::bulk).stream()
            .map(
                effect ->
                    new EffectPlots.Curve(
                        effect, column(effect.x().name()).values(), unit(effect.x().name())))
            .toList();
    return EffectPlots.curves(curves, residuals(loaded.model()), scales().predictor(), eligible());
  }

  private EffectPlots.Residuals residuals(Model model) {
    WorkingResiduals found = request.run(workers -> WorkingResiduals.of(loaded.posterior(workers)));
    return new EffectPlots.Residuals(
        found.scores(), found.weights(), !model.family().plotsEachResidual());
  }

  private Figure surface() {
    List<String> pair = shown(2);
    Checks.require(pair.size() == 2, "variables must name two variables for a surface.");
    EffectRecord effect =
        EffectCall.all(known, List.of(new EffectCall(loaded, known, pair, request, Grids::bulk)))
            .get(0);
    return EffectPlots.surface(
        effect, column(pair.get(0)).values(), column(pair.get(1)).values(), scales().predictor());
  }

  private Figure field() {
    SpatialField field =
        loaded
            .model()
            .field()
            .orElseThrow(
                () -> Checks.bad("This fit has no spatial field. Fit again with coordinates."));
    Places seen = field.observed().places();
    return FieldPlot.of(
        seen,
        request.run(workers -> field.at(FieldPlot.grid(seen), workers)),
        loaded.model().training().response().classes(),
        scales().predictor());
  }

  private Figure survival() {
    Checks.require(
        loaded.model().training().response().isTimes(),
        "A %s fit has no survival curves. Plot the kind 'effects'.",
        fit.outcome().family());
    Store.Builder options = request.options().toBuilder().put("survival", true);
    Request curves = request.inner(request.call(), options);
    return given(
        1,
        () ->
            SurvivalPlot.of(
                curves(
                        shown(MOST_SURVIVAL_PANELS),
                        curves,
                        (column, points) -> Grids.few(loaded.model(), column))
                    .stream()
                    .map(this::survival)
                    .toList(),
                Axis.withUnit("time", loaded.schema().units().response()),
                eligible()));
  }

  private SurvivalPlot.Curves survival(EffectRecord effect) {
    String name = effect.x().name();
    return new SurvivalPlot.Curves(
        name,
        Arrays.stream(effect.x().grid())
            .mapToObj(value -> Comparisons.show(column(name), unit(name), value))
            .toList(),
        effect.curves().orElseThrow());
  }

  /** The waterfall of one new row. */
  public static Figure explanation(LoadedFit fit, String kind, Frame data, Request request) {
    PlotCall.onlyFor("A row", !kind.isEmpty(), kind, "explanation");
    PlotCall.checkArguments("explanation", List.of(), request);
    Checks.require(
        data.rowCount() == 1,
        "An explanation's plot shows one row, not %s. Give one.",
        data.rowCount());
    ExplanationRecord parts = SummaryCalls.explain(fit, data, request);
    Rows row = PredictCall.rows(fit, data, new ArrayList<>());
    List<String> labels = new ArrayList<>(parts.parts().subList(0, parts.parts().size() - 1));
    List<Variable> variables = FormulaFields.variables(fit, request).parts();
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      double value = row.columns().get(variable.columns()[0]).values()[0];
      Unit unit = fit.schema().units().of(variable.name());
      if (!variable.derived()) {
        labels.set(v, variable.name() + " = " + Comparisons.show(variable.observed(), unit, value));
      }
    }
    return WaterfallPlot.of(parts, labels, scales(fit.result().outcome()).predictor());
  }
}
