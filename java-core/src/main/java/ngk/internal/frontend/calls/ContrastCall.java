package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ContrastTable;
import ngk.internal.fit.summary.ContrastTable.Entry;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.fit.summary.Interval;
import ngk.internal.frontend.arguments.Comparisons;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.Comparisons.Shown;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.arguments.Measures;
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
  private final Measures measures;
  private final Comparisons comparisons;
  private final List<Subgroups> subgroups;

  /** The table for the subgroups of one column, or for everyone, under one of the measures. */
  private record Part(Optional<Subgroups> subgroups, int measure, ContrastTable table) {}

  private record Row(Comparison comparison, Part part, Entry entry) {}

  ContrastCall(StoredRows stored, Variables known, Schema schema, Request request) {
    Model model = stored.posterior().model();
    this.stored = stored;
    this.known = known;
    this.request = request;
    this.comparisons = new Comparisons(model, known, schema, request, new ArrayList<>());
    this.measures = Measures.of(model, schema, request, comparisons.warnings());
    measures.beyondFollowUp(model, Optional.empty()).ifPresent(comparisons.warnings()::add);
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
    asked.forEach(
        comparison ->
            measures.doubt(stored.posterior(), comparison).ifPresent(comparisons.warnings()::add));
    List<Part> parts = parts();
    List<Row> rows =
        stored
            .posterior()
            .workers()
            .map(
                asked.size() * parts.size(),
                c -> rows(asked.get(c / parts.size()), parts.get(c % parts.size()), withMissing))
            .stream()
            .flatMap(List::stream)
            .toList();
    boolean ratio = measures.all().get(0).isRatio();
    return new ContrastRecord(
        rows.stream().map(row -> row.comparison.name()).toList(),
        side(rows, Move::at),
        side(rows, Move::reference),
        subgroups.size() == 1 ? Optional.of(subgroups.get(0).by().name()) : Optional.empty(),
        rows.stream()
            .flatMap(
                row ->
                    row
                        .part
                        .subgroups
                        .map(groups -> comparisons.label(groups, row.entry, ratio))
                        .stream())
            .toList(),
        measures.times().length == 0
            ? new double[0]
            : rows.stream().mapToDouble(row -> measures.times()[row.part.measure]).toArray(),
        rows.stream().map(row -> row.entry.outcome()).filter(label -> !label.isEmpty()).toList(),
        column(rows, Interval::estimate),
        column(rows, Interval::error),
        column(rows, Interval::lower),
        column(rows, Interval::upper),
        measures.scale(),
        request.get(OptionTable.LEVEL),
        comparisons.warnings());
  }

  private List<Part> parts() {
    boolean forPopulation = request.flag(OptionTable.POPULATION, false);
    List<Part> parts = new ArrayList<>();
    for (int s = 0; s < Math.max(1, subgroups.size()); s++) {
      Optional<Subgroups> split = subgroups.stream().skip(s).findFirst();
      for (int m = 0; m < measures.all().size(); m++) {
        parts.add(
            new Part(
                split,
                m,
                new ContrastTable(
                    stored,
                    split,
                    measures.all().get(m),
                    request.get(OptionTable.LEVEL),
                    forPopulation)));
      }
    }
    return parts;
  }

  private List<Row> rows(Comparison comparison, Part part, boolean withMissing) {
    return Stream.concat(
            part.table.entries(comparison.moves()).stream(),
            withMissing
                ? ofBeingMissing(part.table, comparison.variables().get(0))
                : Stream.empty())
        .map(entry -> new Row(comparison, part, entry))
        .toList();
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

  private static double[] column(List<Row> rows, ToDoubleFunction<Interval> field) {
    return rows.stream().map(row -> row.entry.interval()).mapToDouble(field).toArray();
  }

  private ContrastRecord.Side side(List<Row> rows, Function<Move, Change> side) {
    List<Shown> shown =
        rows.stream()
            .map(row -> comparisons.show(row.comparison, side.apply(row.entry.move())))
            .toList();
    return new ContrastRecord.Side(
        shown.stream().map(Shown::label).toList(),
        shown.stream().mapToDouble(Shown::value).toArray());
  }
}
