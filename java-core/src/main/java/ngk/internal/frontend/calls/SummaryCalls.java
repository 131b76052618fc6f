package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.fit.summary.BackgroundParts;
import ngk.internal.fit.summary.Interactions;
import ngk.internal.fit.summary.ShapleyValues;
import ngk.internal.fit.summary.SobolIndices;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.report.ScaleNames;
import ngk.internal.frontend.result.ExplanationRecord;
import ngk.internal.frontend.result.InteractionRecord;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.frontend.result.SensitivityRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.Shapes;

/** Computes a fit's interactions, shares of variance and explanations. */
public final class SummaryCalls {

  private SummaryCalls() {}

  private static <T> T reading(LoadedFit fit, Request request, Function<JointPosterior, T> work) {
    return request.run(workers -> work.apply(fit.posterior(workers)));
  }

  public static InteractionRecord interactions(LoadedFit fit, Request request) {
    double level = request.get(OptionTable.LEVEL);
    Optional<Shapes> shapes = fit.result().posterior().shapes();
    List<Interactions.Pair> pairs =
        reading(fit, request, posterior -> Interactions.of(posterior, shapes, level)).stream()
            .sorted(Comparator.comparingDouble(Interactions.Pair::strength).reversed())
            .toList();
    List<String> names = fit.result().basics().selected();
    return new InteractionRecord(
        pairs.stream().map(pair -> names.get(pair.first())).toList(),
        pairs.stream().map(pair -> names.get(pair.second())).toList(),
        pairs.stream().mapToDouble(Interactions.Pair::strength).toArray(),
        shapes.map(known -> pairs.stream().mapToDouble(pair -> pair.probability(known)).toArray()),
        pairs.stream().mapToDouble(Interactions.Pair::lower).toArray(),
        pairs.stream().mapToDouble(Interactions.Pair::upper).toArray());
  }

  public static SensitivityRecord sensitivity(LoadedFit fit, Request request) {
    List<Variable> parts = FormulaFields.variables(fit, request).partsAndBackground();
    List<SobolIndices.Indexes> all =
        reading(
                fit,
                request,
                posterior -> SobolIndices.of(posterior, parts, request.get(OptionTable.LEVEL)))
            .stream()
            .sorted(Comparator.comparingDouble(one -> -one.total().share()))
            .toList();
    return new SensitivityRecord(
        all.stream().map(SobolIndices.Indexes::variable).toList(),
        all.stream().mapToDouble(one -> one.first().share()).toArray(),
        all.stream().mapToDouble(one -> one.first().lower()).toArray(),
        all.stream().mapToDouble(one -> one.first().upper()).toArray(),
        all.stream().mapToDouble(one -> one.total().share()).toArray(),
        all.stream().mapToDouble(one -> one.total().lower()).toArray(),
        all.stream().mapToDouble(one -> one.total().upper()).toArray(),
        ScaleNames.of(fit.result().outcome(), Optional.empty()).predictor(),
        parts.stream()
            .filter(part -> SobolIndices.takesAsUniform(fit.model(), part))
            .map(Variable::name)
            .toList());
  }

  public static ExplanationRecord explain(LoadedFit fit, Frame data, Request request) {
    Variables known = FormulaFields.variables(fit, request);
    List<String> warnings = new ArrayList<>();
    Rows rows = PredictCall.rows(fit, data, warnings);
    List<Variable> players = known.partsAndBackground();
    boolean pooled = request.flag(OptionTable.POOLED, true);
    Optional<Variable> divided =
        players.stream().skip(known.parts().size()).findFirst().filter(background -> !pooled);
    double[][] lines =
        reading(
            fit,
            request,
            posterior -> {
              Arrays.stream(posterior.eta(rows)).forEach(PredictionRecord::finite);
              double[][] found = new ShapleyValues(posterior, players).of(rows);
              return divided
                  .map(background -> BackgroundParts.divided(posterior, background, rows, found))
                  .orElse(found);
            });
    List<String> parts = new ArrayList<>(known.parts().stream().map(Variable::name).toList());
    divided.ifPresent(
        background ->
            fit.model()
                .training()
                .columns(background.columns())
                .forEach(column -> parts.add(column.name())));
    for (String name : pooled ? List.of("background", "base") : List.of("base")) {
      parts.add(Variables.unused(name, parts));
    }
    Scale scale = Scale.reported(fit.posterior(Workers.serial()));
    return new ExplanationRecord(
        parts,
        Matrices.flatten(Matrices.of(lines.length, i -> withBackground(lines[i], parts.size()))),
        scale.width(),
        scale.labels(),
        warnings);
  }

  /** A model without a background has 0 in its place, before the base. */
  private static double[] withBackground(double[] line, int length) {
    double[] full = Arrays.copyOf(Arrays.copyOf(line, line.length - 1), length);
    full[length - 1] = line[line.length - 1];
    return full;
  }
}
