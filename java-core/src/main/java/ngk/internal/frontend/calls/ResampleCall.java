package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.Option;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.Failures;
import ngk.internal.frontend.result.ResampleRecord;
import ngk.internal.selection.problem.Candidates;
import ngk.internal.selection.problem.Settings;
import ngk.internal.studies.resample.ErrorBound;
import ngk.internal.studies.resample.Replicates;
import ngk.internal.studies.resample.Scheme;
import ngk.internal.studies.resample.Tally;
import ngk.internal.studies.study.Outcome;

/** Plans a resampling from its options, and summarises its replicates. */
public final class ResampleCall {
  private static final double PAPER_THRESHOLD = 0.6;

  private final Frame data;
  private final Request request;
  private final Scheme scheme;
  private final Settings settings;
  private final List<String> warnings = new ArrayList<>();
  private final Dataset table;
  private final Optional<ErrorBound> bound;
  private final int rows;

  private ResampleCall(Frame data, Request request) {
    this.data = data;
    this.request = request;
    scheme = request.get(OptionTable.SCHEME);
    settings = FitSettings.read(request, data);
    Checks.require(
        !data.groupings().design().any(),
        "Resampling cannot use a survey's design. Give its clusters as subject, and its weights with weight_type \"sampling\".");
    Dataset given =
        FitSettings.table(
                FitSettings.prepared(data, settings, request), settings, request, warnings)
            .table();
    table = given.weighted(given.weights());
    check();
    bound = scheme == Scheme.STABILITY ? Optional.of(errorBound()) : Optional.empty();
    int n = table.rowCount();
    rows = bound.isPresent() ? n / 2 : request.find(OptionTable.SIZE).orElse(n);
    Checks.require(rows <= n, "size must be at most the number of rows, %s, not %s.", n, rows);
  }

  public static Plan<ResampleRecord> plan(Frame data, Request request) {
    return new ResampleCall(data, request).plan();
  }

  private Plan<ResampleRecord> plan() {
    int asked = request.get(OptionTable.REPLICATES);
    int replicates = bound.isPresent() ? asked + asked % 2 : asked;
    Settings windowed =
        bound
            .map(ErrorBound::q)
            .or(() -> request.find(OptionTable.WINDOW))
            .map(settings::selectingAtMost)
            .orElse(settings);
    Replicates study = new Replicates(table, windowed, scheme, replicates, rows);
    return new Plan<>(study, data.valuesToStore(), this::summarise);
  }

  private void check() {
    boolean window = request.has(OptionTable.WINDOW);
    boolean limit = request.has(OptionTable.MAX_SELECTED);
    Checks.require(
        !(window && limit), "window is another name for max_selected. Give only one of them.");
    Checks.require(
        scheme != Scheme.STABILITY || !(window || limit),
        "Stability selection takes q in place of window or max_selected.");
    if (scheme == Scheme.PERMUTATION) {
      settings.family().requireExchangeableResiduals();
    }
    Checks.require(
        scheme != Scheme.PERMUTATION || !table.hasFrequencies(),
        "Rows with frequency weights have no residuals to permute. Use scheme \"bootstrap\" or \"stability\", or repeat the rows.");
    requireOnlyWith(Scheme.BOOTSTRAP, OptionTable.SIZE);
    requireOnlyWith(
        Scheme.STABILITY, OptionTable.CUTOFF, OptionTable.Q, OptionTable.EXPECTED_FALSE);
  }

  private void requireOnlyWith(Scheme owner, Option<?>... options) {
    for (Option<?> option : options) {
      Checks.require(
          !request.has(option) || scheme == owner,
          "%s applies only to scheme \"%s\". Set that scheme, or leave %s unset.",
          option.name(),
          owner.label(),
          option.name());
    }
  }

  private ErrorBound errorBound() {
    return ErrorBound.of(
        request.find(OptionTable.CUTOFF).orElse(Double.NaN),
        request.find(OptionTable.Q).map(Integer::doubleValue).orElse(Double.NaN),
        request.find(OptionTable.EXPECTED_FALSE).orElse(Double.NaN),
        Candidates.varying(table, settings).length);
  }

  private ResampleRecord summarise(List<List<Outcome>> replicates) {
    List<Outcome> outcomes = replicates.stream().flatMap(List::stream).toList();
    Failures failures =
        Failures.of(outcomes.stream().filter(Outcome::failed).map(Outcome::failure));
    Checks.require(
        !outcomes.stream().allMatch(Outcome::failed),
        "All %s replicates failed. The first cause: %s",
        outcomes.size(),
        outcomes.get(0).failure());
    int columns = data.columns().size();
    List<String> groups = List.copyOf(settings.roles().groups().keySet());
    Tally tally = Tally.of(outcomes, columns + groups.size(), bound.isPresent() ? 2 : 1);
    List<String> all = new ArrayList<>(warnings);
    all.addAll(failures.warnings(outcomes.size(), tally.unconverged()));
    return new ResampleRecord(
        scheme.label(),
        bound.map(ErrorBound::cutoff).orElse(PAPER_THRESHOLD),
        bound,
        part(tally, data.names(), 0),
        part(tally, groups, columns),
        Lists.take(data.names(), settings.roles().covariates()),
        rows,
        replicates.size(),
        request.recorded(),
        bound.map(b -> (int) Tally.reaching(outcomes, columns, b.q())).orElse(0),
        tally.completed(),
        tally.unconverged(),
        failures,
        all);
  }

  private static ResampleRecord.Frequencies part(Tally tally, List<String> names, int from) {
    int to = from + names.size();
    return new ResampleRecord.Frequencies(
        names,
        Arrays.copyOfRange(tally.frequencies(), from, to),
        Arrays.copyOfRange(tally.errors(), from, to));
  }
}
