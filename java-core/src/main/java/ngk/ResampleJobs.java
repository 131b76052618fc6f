package ngk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.resample.ErrorBound;
import ngk.internal.resample.Replicates;
import ngk.internal.resample.Scheme;
import ngk.internal.resample.Tally;
import ngk.internal.search.Candidates;
import ngk.internal.search.Problem;
import ngk.internal.search.Settings;
import ngk.internal.study.Outcome;

/** Makes the job of a resampling from its options. */
final class ResampleJobs {
  private ResampleJobs() {}

  static Job<Resampling> of(Data data, Options options) {
    OptionReader reader = new OptionReader(options);
    Scheme scheme = reader.choice("scheme", List.of(Scheme.values()), Scheme::label);
    Settings given = FitSettings.read(reader, data.names());
    List<String> warnings = new ArrayList<>();
    Dataset table = FitSettings.table(data, given, warnings);
    int n = table.rowCount();
    int replicates = reader.count("replicates", 1, 100);
    int rows = n;
    Fields.Builder fields =
        new Fields.Builder().put("scheme", scheme.label()).put("threshold", 0.6);
    int window = reader.count("window", 1, given.maxSelected());
    Checks.require(
        !reader.has("window") || !reader.has("max_selected"),
        "window is another name for max_selected. Give only one of them.");
    if (scheme == Scheme.STABILITY) {
      Checks.require(
          window == 0, "Stability selection takes q in place of window or max_selected.");
      ErrorBound bound = bound(reader, table, given);
      fields
          .put("cutoff", bound.cutoff())
          .put("q", bound.q())
          .put("expected_false", bound.expectedFalse())
          .put("threshold", bound.cutoff());
      window = bound.q();
      replicates += replicates % 2;
      rows = n / 2;
    } else if (scheme == Scheme.BOOTSTRAP) {
      rows = reader.count("size", Problem.FEWEST_ROWS, n);
      Checks.require(rows <= n, "size must be at most the number of rows, %s, not %s.", n, rows);
    } else {
      Checks.require(
          given.family() == Family.GAUSSIAN,
          "Two classes have no residuals to permute. Use scheme \"bootstrap\" or \"stability\".");
    }
    requireOwn(reader, scheme, Scheme.BOOTSTRAP, "size");
    requireOwn(reader, scheme, Scheme.STABILITY, "cutoff", "q", "expected_false");
    reader.allow("checkpoint");
    reader.finish();
    fields
        .put("names", data.names())
        .put("covariates", Lists.take(data.names(), given.covariates()))
        .put("groups.names", given.groups().keySet())
        .put("size", rows)
        .put("replicates", replicates)
        .put("options", reader.recorded());
    Replicates study =
        new Replicates(table, given.withMaxSelected(window), scheme, replicates, rows);
    Fields known = fields.build();
    return new Job<>(
        study, data.toFields(), options, outcomes -> summarise(known, outcomes, warnings));
  }

  private static void requireOwn(
      OptionReader reader, Scheme scheme, Scheme owner, String... names) {
    for (String name : names) {
      Checks.require(
          !reader.has(name) || scheme == owner,
          "%s applies only to scheme \"%s\". Set that scheme, or leave %s unset.",
          name,
          owner.label(),
          name);
    }
  }

  private static ErrorBound bound(OptionReader reader, Dataset table, Settings settings) {
    int q = reader.count("q", 1, 0);
    return ErrorBound.of(
        reader.positive("cutoff", Double.NaN),
        q == 0 ? Double.NaN : q,
        reader.positive("expected_false", Double.NaN),
        Candidates.varying(table, settings).length);
  }

  private static Resampling summarise(
      Fields known, List<List<Outcome>> replicates, List<String> earlier) {
    List<Outcome> outcomes = replicates.stream().flatMap(List::stream).toList();
    Failures failures =
        Failures.of(outcomes.stream().filter(Outcome::failed).map(Outcome::failure));
    Checks.require(
        !outcomes.stream().allMatch(Outcome::failed),
        "All %s replicates failed. The first cause: %s",
        outcomes.size(),
        outcomes.get(0).failure());
    int columns = known.strings("names").size();
    int items = columns + known.strings("groups.names").size();
    Tally tally = Tally.of(outcomes, items, known.has("cutoff") ? 2 : 1);
    List<String> warnings = new ArrayList<>(earlier);
    warnings.addAll(failures.warnings(outcomes.size(), tally.unconverged()));
    long full = known.has("q") ? Tally.reaching(outcomes, columns, (int) known.number("q")) : 0;
    return new Resampling(
        known.toBuilder()
            .put("full", (double) full)
            .put("frequencies", Arrays.copyOf(tally.frequencies(), columns))
            .put("standard_errors", Arrays.copyOf(tally.errors(), columns))
            .put("groups.frequencies", Arrays.copyOfRange(tally.frequencies(), columns, items))
            .put("groups.standard_errors", Arrays.copyOfRange(tally.errors(), columns, items))
            .put("completed", tally.completed())
            .put("unconverged", tally.unconverged())
            .put("failures", failures.toFields())
            .put("warnings", warnings)
            .build());
  }
}
