package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.MeanDifference;
import ngk.internal.fit.summary.MeanDifference.Averaged;
import ngk.internal.fit.summary.MeanDifference.Estimate;
import ngk.internal.fit.summary.MeanDifference.Move;
import ngk.internal.fit.summary.OwnTerms;
import ngk.internal.fit.summary.Population;
import ngk.internal.fit.summary.Scale;
import ngk.internal.fit.summary.Subgroups;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.numerics.linalg.Vectors;

/** Computes a table of contrasts. */
public final class ContrastCall {
  private record Line(String name, Move move, String subgroup, String outcome, Estimate estimate) {}

  private final JointPosterior posterior;
  private final Model model;
  private final Comparisons comparisons;
  private final String scale;
  private final double level;
  private final Optional<Subgroups> subgroups;

  /** The rows of each subgroup, or all rows. */
  private final List<Averaged> averaged;

  private ContrastCall(JointPosterior posterior, Schema schema, Request request) {
    this.posterior = posterior;
    this.model = posterior.model();
    this.comparisons = new Comparisons(model, schema, request, new ArrayList<>());
    this.scale = request.get(OptionTable.SCALE);
    this.level = request.get(OptionTable.LEVEL);
    Checks.require(
        !scale.equals("ratio") || !Scale.isIdentity(model),
        "A %s fit has no odds, rates or hazards to take a ratio of. Leave scale unset, or fit the logarithm of the response.",
        model.family().name());
    Checks.require(
        !scale.equals("response") || !model.training().response().isTimes(),
        "Times to an event have no scale \"response\". Use \"ratio\" for hazard ratios, or an effect with times for survival.");
    this.subgroups = comparisons.subgroups();
    this.averaged =
        subgroups
            .map(
                groups ->
                    IntStream.range(0, groups.labels().size())
                        .mapToObj(group -> Averaged.of(groups.population(model, group)))
                        .toList())
            .orElseGet(() -> List.of(Averaged.of(Population.of(model))));
  }

  public static ContrastRecord run(LoadedFit fit, List<String> names, Request request) {
    return request.run(
        workers ->
            table(new JointPosterior(fit.predictor(), workers), fit.schema(), names, request));
  }

  static ContrastRecord table(
      JointPosterior posterior, Schema schema, List<String> names, Request request) {
    ContrastCall call = new ContrastCall(posterior, schema, request);
    List<Comparison> all = call.comparisons.of(names);
    return call.record(
        posterior.workers().map(all.size(), c -> call.lines(all.get(c))).stream()
            .flatMap(List::stream)
            .toList());
  }

  private List<Line> lines(Comparison comparison) {
    JointPosterior own = OwnTerms.of(posterior, comparison.variables(), subgroups);
    List<String> labels = subgroups.map(Subgroups::labels).orElse(List.of(""));
    List<Line> lines = new ArrayList<>();
    for (Move move : comparison.moves()) {
      List<MeanDifference> parts =
          averaged.stream()
              .map(rows -> new MeanDifference(own, move, rows, scale.equals("response")))
              .toList();
      Scale outputs = parts.get(0).scale();
      for (int g = 0; g < parts.size(); g++) {
        lines.addAll(lines(comparison, move, labels.get(g), outputs, parts.get(g)::estimate));
      }
      for (int g = 1; g < parts.size(); g++) {
        MeanDifference part = parts.get(g);
        String label =
            "(" + labels.get(g) + (scale.equals("ratio") ? ") / (" : ") - (") + labels.get(0) + ")";
        lines.addAll(lines(comparison, move, label, outputs, o -> part.minus(parts.get(0), o)));
      }
    }
    return lines;
  }

  private static List<Line> lines(
      Comparison comparison, Move move, String subgroup, Scale outputs, IntFunction<Estimate> of) {
    return IntStream.range(0, outputs.width())
        .mapToObj(
            o ->
                new Line(
                    comparison.name(),
                    move,
                    subgroup,
                    outputs.labels().isEmpty() ? "" : outputs.labels().get(o),
                    of.apply(o)))
        .toList();
  }

  private ContrastRecord record(List<Line> lines) {
    double[] values = lines.stream().mapToDouble(line -> line.estimate().value()).toArray();
    double[] errors = lines.stream().mapToDouble(line -> line.estimate().error()).toArray();
    for (int i = 0; i < values.length; i++) {
      Checks.require(
          Double.isFinite(values[i] + errors[i]),
          "The contrast of '%s' overflows. Check at and reference for extreme values.",
          lines.get(i).name());
    }
    double[] margins =
        Vectors.of(
            errors.length,
            i ->
                errors[i]
                    * model.criticalValue(
                        level,
                        lines.get(i).move().variables().stream()
                            .map(moved -> moved.columns()[0])
                            .toList()));
    return new ContrastRecord(
        lines.stream().map(Line::name).toList(),
        side(lines, Move::at),
        side(lines, Move::reference),
        subgroups.map(groups -> groups.by().name()),
        subgroups.isEmpty() ? List.of() : lines.stream().map(Line::subgroup).toList(),
        lines.stream().map(Line::outcome).filter(label -> !label.isEmpty()).toList(),
        scaled(values),
        scale.equals("ratio") ? Vectors.times(scaled(values), errors) : errors,
        scaled(Vectors.plus(values, -1, margins)),
        scaled(Vectors.plus(values, 1, margins)),
        scale,
        level,
        comparisons.warnings());
  }

  private double[] scaled(double[] values) {
    return scale.equals("ratio") ? Vectors.map(values, Math::exp) : values;
  }

  private ContrastRecord.Side side(List<Line> lines, Function<Move, double[]> values) {
    List<Move> moves = lines.stream().map(Line::move).toList();
    return new ContrastRecord.Side(
        moves.stream().map(move -> comparisons.show(move.variables(), values.apply(move))).toList(),
        moves.stream()
            .mapToDouble(
                move ->
                    move.variables().size() > 1 || move.variables().get(0).column(model).isFactor()
                        ? Double.NaN
                        : values.apply(move)[0])
            .toArray());
  }
}
