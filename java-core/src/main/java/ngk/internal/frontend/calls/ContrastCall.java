package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ContrastTable;
import ngk.internal.fit.summary.ContrastTable.Entry;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.fit.summary.Interval;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.FormulaFields;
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
  private final StoredRows stored;
  private final Variables known;
  private final Request request;
  private final ContrastTable.Measure measure;
  private final Comparisons comparisons;
  private final Optional<Subgroups> subgroups;

  ContrastCall(StoredRows stored, Variables known, Schema schema, Request request) {
    this.stored = stored;
    JointPosterior posterior = stored.posterior();
    this.known = known;
    this.request = request;
    this.measure = measure(posterior.model(), request.get(OptionTable.SCALE));
    this.comparisons =
        new Comparisons(posterior.model(), known, schema, request, new ArrayList<>());
    this.subgroups = comparisons.subgroups();
  }

  public static ContrastRecord run(LoadedFit fit, List<String> names, Request request) {
    return request.run(
        workers ->
            new ContrastCall(
                    fit.storedRows(workers),
                    FormulaFields.variables(fit, request),
                    fit.schema(),
                    request)
                .table(names, false));
  }

  /**
   * {@code withMissing} adds the effect of each variable's being missing, where its interval
   * excludes 0.
   */
  ContrastRecord table(List<String> names, boolean withMissing) {
    List<Comparison> asked = comparisons.of(names);
    ContrastTable table =
        new ContrastTable(
            stored,
            subgroups,
            measure,
            request.get(OptionTable.LEVEL),
            request.find(OptionTable.POPULATION).flatMap(flag -> flag).orElse(false));
    List<List<Entry>> each =
        stored
            .posterior()
            .workers()
            .map(
                asked.size(),
                c ->
                    Stream.concat(
                            table.entries(asked.get(c).moves()).stream(),
                            withMissing
                                ? ofBeingMissing(table, asked.get(c).variables().get(0))
                                : Stream.empty())
                        .toList());
    List<Entry> entries = each.stream().flatMap(List::stream).toList();
    return new ContrastRecord(
        IntStream.range(0, asked.size())
            .boxed()
            .flatMap(c -> each.get(c).stream().map(entry -> asked.get(c).name()))
            .toList(),
        side(entries, Move::at),
        side(entries, Move::reference),
        subgroups.map(groups -> groups.by().name()),
        subgroups.stream()
            .flatMap(
                groups ->
                    entries.stream()
                        .map(
                            entry ->
                                comparisons.label(
                                    groups, entry, measure == ContrastTable.Measure.RATIO)))
            .toList(),
        entries.stream().map(Entry::outcome).filter(label -> !label.isEmpty()).toList(),
        column(entries, Interval::estimate),
        column(entries, Interval::error),
        column(entries, Interval::lower),
        column(entries, Interval::upper),
        request.get(OptionTable.SCALE),
        request.get(OptionTable.LEVEL),
        comparisons.warnings());
  }

  /** A column that varies only in being missing has this effect as its usual contrast. */
  private Stream<Entry> ofBeingMissing(ContrastTable table, Variable variable) {
    Column column = variable.observed();
    if (column.missingCount() == 0 || column.observed().isConstant()) {
      return Stream.empty();
    }
    return table
        .ofBeingMissing(variable, known.change(List.of(variable), new double[] {Double.NaN}))
        .stream()
        .filter(entry -> entry.interval().lower() > 0 || entry.interval().upper() < 0);
  }

  private static ContrastTable.Measure measure(Model model, String scale) {
    Checks.require(
        !scale.equals("ratio") || !model.hasIdentityLink(),
        "A %s fit has no odds, rates or hazards to take a ratio of. Leave scale unset. If the response is a logarithm, exp of that difference is a ratio of geometric means. For a ratio of means, fit family \"gamma\" or \"tweedie\".",
        model.family().name());
    Checks.require(
        !scale.equals("response") || !model.training().response().isTimes(),
        "Times to an event have no scale \"response\". Use \"ratio\" for hazard ratios, or an effect with times for survival.");
    return ContrastTable.Measure.valueOf(scale.toUpperCase(Locale.ROOT));
  }

  private static double[] column(List<Entry> entries, ToDoubleFunction<Interval> field) {
    return entries.stream().map(Entry::interval).mapToDouble(field).toArray();
  }

  /** One side of each entry, as text, and as a number where it is one number. */
  private ContrastRecord.Side side(List<Entry> entries, Function<Move, Change> side) {
    List<Change> changes = entries.stream().map(Entry::move).map(side).toList();
    return new ContrastRecord.Side(
        changes.stream().map(comparisons::show).toList(),
        changes.stream()
            .mapToDouble(
                change ->
                    change.variables().size() != 1
                            || change.variables().get(0).observed().isFactor()
                        ? Double.NaN
                        : change.values()[0])
            .toArray());
  }
}
