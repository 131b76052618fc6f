package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Heap;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.fit.summary.Interactions;
import ngk.internal.fit.summary.ShapleyValues;
import ngk.internal.fit.summary.SobolIndices;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.report.PredictorNames;
import ngk.internal.frontend.result.DrawsRecord;
import ngk.internal.frontend.result.ExplanationRecord;
import ngk.internal.frontend.result.InteractionRecord;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.frontend.result.SensitivityRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.Shapes;

/** Computes a fit's interactions, shares of variance, explanations and draws. */
public final class SummaryCalls {
  private static final double MOST_DRAWN = 2e8;

  private SummaryCalls() {}

  private static <T> T reading(LoadedFit fit, Request request, Function<JointPosterior, T> work) {
    return request.run(workers -> work.apply(fit.posterior(workers)));
  }

  public static InteractionRecord interactions(LoadedFit fit, Request request) {
    double level = request.get(OptionTable.LEVEL);
    Optional<Shapes> shapes = fit.result().posterior().shapes();
    List<Interactions.Pair> pairs =
        reading(fit, request, posterior -> Interactions.of(posterior, level)).stream()
            .map(pair -> shapes.map(known -> pair.given(known, level)).orElse(pair))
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
        PredictorNames.of(fit.result().outcome().family()),
        parts.stream()
            .filter(part -> SobolIndices.takesAsUniform(fit.model(), part))
            .map(Variable::name)
            .toList());
  }

  public static ExplanationRecord explain(LoadedFit fit, Frame data, Request request) {
    Variables known = FormulaFields.variables(fit, request);
    List<String> warnings = new ArrayList<>();
    Rows rows = PredictCall.rows(fit, data, warnings);
    double[][] lines =
        reading(
            fit,
            request,
            posterior -> {
              Arrays.stream(posterior.eta(rows)).forEach(PredictionRecord::finite);
              return new ShapleyValues(posterior, known.partsAndBackground()).of(rows);
            });
    List<String> parts =
        Stream.concat(
                known.parts().stream().map(Variable::name),
                Stream.of("background", "base").map(known::unused))
            .toList();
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

  public static DrawsRecord draws(LoadedFit fit, Frame data, Request request) {
    JointPosterior serial = fit.posterior(Workers.serial());
    List<String> warnings = new ArrayList<>();
    Rows rows = PredictCall.rows(fit, data, warnings);
    int count = request.get(OptionTable.DRAWS_N);
    Scale scale =
        request.get(OptionTable.DRAWS_SCALE).equals("link")
            ? Scale.reported(serial)
            : Scale.response(serial);
    Checks.require(
        (double) count * rows.count() * scale.width() <= MOST_DRAWN,
        "%s draws at %s rows are too many numbers. Lower n, or give fewer rows.",
        count,
        rows.count());
    // The predictors are drawn first, and the outputs are then held in up to three forms at once.
    double bytesEach = 8.0 * rows.count() * (serial.model().weights().length + 3 * scale.width());
    long affordable = (long) (Runtime.getRuntime().maxMemory() / (2 * bytesEach));
    Heap.require(
        bytesEach * count,
        "Making %s draws at %s rows".formatted(count, rows.count()),
        affordable > 0 ? "Lower n to " + affordable + ", give fewer rows" : "Give fewer rows");
    double[][] values =
        rows.count() == 0
            ? new double[0][]
            : reading(
                fit,
                request,
                posterior -> {
                  Arrays.stream(posterior.eta(rows)).forEach(PredictionRecord::finite);
                  List<double[][]> etas = posterior.draws(rows, count, request.seed());
                  Outputs outputs = scale.at(rows);
                  return Matrices.of(
                      count,
                      d ->
                          Matrices.interleaved(
                              outputs.of(Matrices.of(etas.size(), k -> etas.get(k)[d]))));
                });
    return new DrawsRecord(
        Matrices.flatten(values), count, scale.width(), scale.labels(), warnings);
  }
}
