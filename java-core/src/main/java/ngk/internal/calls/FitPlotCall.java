package ngk.internal.calls;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ngk.internal.data.Checks;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.io.Lists;
import ngk.internal.io.Request;
import ngk.internal.io.Store;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.model.Model;
import ngk.internal.model.Rows;
import ngk.internal.plot.Curves;
import ngk.internal.plot.Diagnostics;
import ngk.internal.plot.EffectPlots;
import ngk.internal.plot.Figure;
import ngk.internal.plot.InclusionPlot;
import ngk.internal.plot.PathPlots;
import ngk.internal.plot.StrengthPlots;
import ngk.internal.plot.SurvivalPlot;
import ngk.internal.result.EffectRecord;
import ngk.internal.result.FitRecord;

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
                  "survival"))
          .toList();
  private static final int MOST_CURVES = 12;
  private static final int MOST_SURVIVAL_PANELS = 6;

  /** Fine enough that a grid point lies near any quantile of a skewed column. */
  private static final int SURVIVAL_POINTS = 101;

  private final LoadedFit loaded;
  private final FitRecord fit;
  private final List<String> variables;
  private final Request request;

  private FitPlotCall(LoadedFit fit, List<String> variables, Request request) {
    this.loaded = fit;
    this.fit = fit.result();
    this.variables = variables;
    this.request = request;
  }

  /** The request is one for an effect. */
  public static Figure run(LoadedFit fit, String given, List<String> variables, Request request) {
    String kind =
        given.isEmpty() && fit.result().probabilities().isPresent()
            ? "inclusion"
            : PlotCall.kind(given, KINDS);
    PlotCall.checkArguments(kind, variables, request);
    return new FitPlotCall(fit, variables, request).figure(kind);
  }

  private Figure figure(String kind) {
    List<String> selected = fit.basics().selected();
    return switch (kind) {
      case "inclusion" -> InclusionPlot.of(fit.basics(), fit.requireProbabilities());
      case "importance" -> given(1, () -> StrengthPlots.importance(selected, fit.importance()));
      case "effects" -> given(1, this::effects);
      case "surface" -> given(2, this::surface);
      case "interactions" ->
          given(
              2,
              () -> StrengthPlots.interactions(selected, EffectCall.interactions(loaded, request)));
      case "diagnostics" -> Diagnostics.of(fit);
      case "survival" -> survival();
      default -> PathPlots.of(Curves.of(fit), kind);
    };
  }

  /** A plot that needs some selected variables, or why there is none. */
  private Figure given(int needed, Supplier<Figure> plot) {
    int count = fit.basics().selected().size();
    if (count >= needed || !variables.isEmpty()) {
      return plot.get();
    }
    return Figure.saying(
        count == 0
            ? "No variable is selected."
            : "Only one variable is selected, so there is no pair.");
  }

  /** The variables that were asked for, or else the most important. */
  private List<String> shown(int most) {
    return variables.isEmpty()
        ? Lists.take(fit.basics().selected(), Indices.largest(fit.importance(), most))
        : variables;
  }

  private int eligible() {
    return (variables.isEmpty() ? fit.basics().selected() : variables).size();
  }

  private static double[] rows(Model model, String name) {
    return model.variables().stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow()
        .values();
  }

  private Figure effects() {
    Model model = loaded.predictor().model();
    List<EffectPlots.Curve> curves =
        shown(MOST_CURVES).stream()
            .map(
                name ->
                    new EffectPlots.Curve(
                        EffectCall.run(loaded, List.of(name), request), rows(model, name)))
            .toList();
    return EffectPlots.curves(
        curves, residuals(model), Diagnostics.predictor(fit.family()), eligible());
  }

  private EffectPlots.Residuals residuals(Model model) {
    Dataset rows = model.training();
    double[][] link =
        model.shown(request.run(workers -> loaded.predictor().link(Rows.of(rows), workers)));
    Family.Slopes slopes = model.family().slopes(rows.response(), rows.weights(), link);
    return new EffectPlots.Residuals(
        Matrices.interleaved(slopes.score()),
        Matrices.interleaved(slopes.curvature()),
        !model.family().leastSquares());
  }

  private Figure surface() {
    List<String> pair = shown(2);
    Checks.require(pair.size() == 2, "variables must name two variables for a surface.");
    EffectRecord effect = EffectCall.run(loaded, pair, request);
    Model model = loaded.predictor().model();
    return EffectPlots.surface(
        effect,
        rows(model, pair.get(0)),
        rows(model, pair.get(1)),
        Diagnostics.predictor(fit.family()));
  }

  private Figure survival() {
    Checks.require(
        loaded.predictor().model().training().response().isTimes(),
        "A %s fit has no survival curves. Plot the kind 'effects'.",
        fit.family());
    Store.Builder options =
        request.options().toBuilder().put("survival", true).put("points", SURVIVAL_POINTS);
    Request curves = request.inner(request.call(), options);
    return given(
        1,
        () ->
            SurvivalPlot.of(
                shown(MOST_SURVIVAL_PANELS).stream().map(name -> survival(name, curves)).toList(),
                eligible()));
  }

  private SurvivalPlot.Curves survival(String name, Request curves) {
    EffectRecord effect = EffectCall.run(loaded, List.of(name), curves);
    EffectRecord.Curves found = effect.curves().orElseThrow();
    return new SurvivalPlot.Curves(
        effect.x(), found.times(), found.survival(), rows(loaded.predictor().model(), name));
  }
}
