package ngk;

import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.report.ResampleReport;
import ngk.internal.frontend.result.ResampleRecord;
import ngk.internal.studies.resample.ErrorBound;

/** How often each variable was selected over many replicates. */
public final class Resampling {
  private final ResampleRecord result;

  Resampling(ResampleRecord result) {
    this.result = result;
  }

  /** Rebuilds a result from the form that {@link #toFields} gives. */
  public static Resampling from(Fields fields) {
    return new Resampling(Records.read(ResampleRecord.class, fields.store));
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return result.columns().names();
  }

  /** Returns each column's share of the completed replicates. */
  public double[] frequencies() {
    return result.columns().frequencies().clone();
  }

  /** Returns the Monte Carlo standard error of each frequency. */
  public double[] standardErrors() {
    return result.columns().standardErrors().clone();
  }

  /** Returns each group's frequency, by its name. */
  public Map<String, Double> groupFrequencies() {
    return Lists.byName(result.groups().names(), result.groups().frequencies());
  }

  /** Returns the default threshold: the cutoff of stability selection, or the paper's 0.6. */
  public double threshold() {
    return result.threshold();
  }

  /** Returns the variables whose frequency reaches the default threshold. */
  public List<String> selected() {
    return selected(threshold());
  }

  /** Returns the variables whose frequency is at least {@code threshold}. */
  public List<String> selected(double threshold) {
    Checks.require(
        threshold >= 0 && threshold <= 1, "threshold must be from 0 to 1, not %s.", threshold);
    return result.selected(threshold);
  }

  /** Returns stability selection's cutoff. */
  public double cutoff() {
    return bound("cutoff").cutoff();
  }

  /** Returns the most variables that stability selection took from a half-sample. */
  public int q() {
    return bound("q").q();
  }

  /** Returns stability selection's bound on the mean number of false selections. */
  public double expectedFalse() {
    return bound("expected_false").expectedFalse();
  }

  private ErrorBound bound(String name) {
    return result
        .bound()
        .orElseThrow(() -> Checks.bad("Only scheme \"stability\" has a %s.", name));
  }

  /** Returns the number of replicates that did not fail. */
  public int completed() {
    return result.completed();
  }

  /** Returns how many replicates failed for each cause. */
  public Map<String, Integer> failures() {
    return result.failures().byCause();
  }

  /** Returns what the user should know about this result. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }

  @Override
  public String toString() {
    return ResampleReport.of(result);
  }
}
