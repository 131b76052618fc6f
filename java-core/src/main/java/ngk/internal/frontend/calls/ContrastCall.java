package ngk.internal.frontend.calls;
import java.util.Locale;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import java.util.stream.IntStream;
import ngk.internal.frontend.arguments.FormulaFields;
import java.util.ArrayList;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.fit.estimand.Change;
import java.util.function.Function;
import ngk.internal.fit.summary.Interval;
import java.util.function.ToDoubleFunction;
import ngk.internal.fit.posterior.Model;
import java.util.stream.Stream;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.frontend.result.ContrastRecord;
import java.util.List;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.input.Schema;
import ngk.internal.fit.estimand.Subgroups;
import java.util.Optional;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.fit.summary.ContrastTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.JointPosterior;

import ngk.internal.fit.summary.ContrastTable.Line;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.frontend.arguments.Comparisons.Comparison;

/** Checks the arguments of a contrast, has a {@link ContrastTable} compute it, and returns its record. */
public final class ContrastCall {
  private final JointPosterior posterior;
  private final Variables known;
  private final Request request;
  private final ContrastTable.Measure measure;
  private final Comparisons comparisons;
  private final Optional<Subgroups> subgroups;

  ContrastCall(JointPosterior posterior, Variables known, Schema schema, Request request) {
    this.posterior = posterior;
    this.known = known;
    this.request = request;
    this.measure = measure(posterior.model(), request.get(OptionTable.SCALE));
    this.comparisons = new Comparisons(posterior.model(), known, schema, request, new ArrayList<>());
    this.subgroups = comparisons.subgroups();
  }

  public static ContrastRecord run(LoadedFit fit, List<String> names, Request request) {
    return request.run(workers ->
        new ContrastCall(fit.posterior(workers), FormulaFields.variables(fit, request), fit.schema(), request).table(names, false));
  }

  /** {@code withMissing} adds the effect of each variable's being missing, where its interval excludes 0. */
  ContrastRecord table(List<String> names, boolean withMissing) {
    List<Comparison> asked = comparisons.of(names);
    ContrastTable table = new ContrastTable(posterior, subgroups, measure, request.get(OptionTable.LEVEL),
        request.find(OptionTable.POPULATION).flatMap(flag -> flag).orElse(false));
    List<List<Line>> each = posterior.workers().map(asked.size(), c -> Stream.concat(
        table.lines(asked.get(c).variables(), asked.get(c).moves()).stream(),
        withMissing ? ofBeingMissing(table, asked.get(c).variables().get(0)) : Stream.empty()).toList());
    List<Line> lines = each.stream().flatMap(List::stream).toList();
    return new ContrastRecord(
        IntStream.range(0, asked.size()).boxed().flatMap(c -> each.get(c).stream().map(line -> asked.get(c).name())).toList(),
        side(lines, Move::at),
        side(lines, Move::reference),
        subgroups.map(groups -> groups.by().name()),
        subgroups.stream().flatMap(groups -> lines.stream().map(line -> comparisons.label(groups, line, measure == ContrastTable.Measure.RATIO))).toList(),
        lines.stream().map(Line::outcome).filter(label -> !label.isEmpty()).toList(),
        column(lines, Interval::estimate),
        column(lines, Interval::error),
        column(lines, Interval::lower),
        column(lines, Interval::upper),
        request.get(OptionTable.SCALE),
        request.get(OptionTable.LEVEL),
        comparisons.warnings());
  }

  /** A column that varies only in being missing has this effect as its usual contrast. */
  private Stream<Line> ofBeingMissing(ContrastTable table, Variable variable) {
    Column column = variable.observed();
    if (column.missingCount() == 0 || column.observed().isConstant()) {
      return Stream.empty();
    }
    return table.ofBeingMissing(variable, known.change(List.of(variable), new double[] {Double.NaN})).stream()
        .filter(line -> line.interval().lower() > 0 || line.interval().upper() < 0);
  }

  private static ContrastTable.Measure measure(Model model, String scale) {
    Checks.require(!scale.equals("ratio") || !model.hasIdentityLink(),
        "A %s fit has no odds, rates or hazards to take a ratio of. Leave scale unset. If the response is a logarithm, exp of that difference is a ratio of geometric means. For a ratio of means, fit family \"gamma\" or \"tweedie\".",
        model.family().name());
    Checks.require(!scale.equals("response") || !model.training().response().isTimes(),
        "Times to an event have no scale \"response\". Use \"ratio\" for hazard ratios, or an effect with times for survival.");
    return ContrastTable.Measure.valueOf(scale.toUpperCase(Locale.ROOT));
  }

  private static double[] column(List<Line> lines, ToDoubleFunction<Interval> field) {
    return lines.stream().map(Line::interval).mapToDouble(field).toArray();
  }

  /** One side of each line, as text, and as a number where it is one number. */
  private ContrastRecord.Side side(List<Line> lines, Function<Move, Change> side) {
    List<Change> changes = lines.stream().map(Line::move).map(side).toList();
    return new ContrastRecord.Side(changes.stream().map(comparisons::show).toList(),
        changes.stream().mapToDouble(change ->
            change.variables().size() != 1 || change.variables().get(0).observed().isFactor() ? Double.NaN : change.values()[0]).toArray());
  }
}
