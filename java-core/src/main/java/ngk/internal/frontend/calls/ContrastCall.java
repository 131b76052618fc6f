package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ContrastTable;
import ngk.internal.fit.summary.ContrastTable.Line;
import ngk.internal.fit.summary.Interval;
import ngk.internal.fit.summary.MeanDifference.Move;
import ngk.internal.fit.summary.Subgroups;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.ContrastRecord;

/**
 * Checks the arguments of a contrast, has a {@link ContrastTable} compute it, and returns its
 * record.
 */
public final class ContrastCall {
  private ContrastCall() {}

  public static ContrastRecord run(LoadedFit fit, List<String> names, Request request) {
    return request.run(workers -> table(fit.posterior(workers), fit.schema(), names, request));
  }

  static ContrastRecord table(
      JointPosterior posterior, Schema schema, List<String> names, Request request) {
    ContrastTable.Measure measure = measure(posterior.model(), request.get(OptionTable.SCALE));
    Comparisons comparisons =
        new Comparisons(posterior.model(), schema, request, new ArrayList<>());
    Optional<Subgroups> subgroups = comparisons.subgroups();
    List<Comparison> asked = comparisons.of(names);
    ContrastTable table =
        new ContrastTable(posterior, subgroups, measure, request.get(OptionTable.LEVEL));
    List<List<Line>> each =
        posterior
            .workers()
            .map(asked.size(), c -> table.lines(asked.get(c).variables(), asked.get(c).moves()));
    List<Line> lines = each.stream().flatMap(List::stream).toList();
    return new ContrastRecord(
        IntStream.range(0, asked.size())
            .boxed()
            .flatMap(c -> each.get(c).stream().map(line -> asked.get(c).name()))
            .toList(),
        side(comparisons, lines, Move::at),
        side(comparisons, lines, Move::reference),
        subgroups.map(groups -> groups.by().name()),
        subgroups.isEmpty() ? List.of() : lines.stream().map(Line::subgroup).toList(),
        lines.stream().map(Line::outcome).filter(label -> !label.isEmpty()).toList(),
        column(lines, Interval::estimate),
        column(lines, Interval::error),
        column(lines, Interval::lower),
        column(lines, Interval::upper),
        request.get(OptionTable.SCALE),
        request.get(OptionTable.LEVEL),
        comparisons.warnings());
  }

  private static ContrastTable.Measure measure(Model model, String scale) {
    Checks.require(
        !scale.equals("ratio") || !model.hasIdentityLink(),
        "A %s fit has no odds, rates or hazards to take a ratio of. Leave scale unset, or fit the logarithm of the response.",
        model.family().name());
    Checks.require(
        !scale.equals("response") || !model.training().response().isTimes(),
        "Times to an event have no scale \"response\". Use \"ratio\" for hazard ratios, or an effect with times for survival.");
    return ContrastTable.Measure.valueOf(scale.toUpperCase(Locale.ROOT));
  }

  private static double[] column(List<Line> lines, ToDoubleFunction<Interval> field) {
    return lines.stream().map(Line::interval).mapToDouble(field).toArray();
  }

  /** One side of each line, as text, and as a number where it is one number. */
  private static ContrastRecord.Side side(
      Comparisons comparisons, List<Line> lines, Function<Move, double[]> values) {
    List<Move> moves = lines.stream().map(Line::move).toList();
    return new ContrastRecord.Side(
        moves.stream().map(move -> comparisons.show(move.variables(), values.apply(move))).toList(),
        moves.stream()
            .mapToDouble(
                move ->
                    move.variables().size() > 1
                            || move.variables().get(0).column(comparisons.model()).isFactor()
                        ? Double.NaN
                        : values.apply(move)[0])
            .toArray());
  }
}
