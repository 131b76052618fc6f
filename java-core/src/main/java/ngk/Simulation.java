package ngk;

import java.util.List;
import java.util.Map;
import ngk.internal.frontend.options.OptionType;
import ngk.internal.frontend.report.SimulationReport;
import ngk.internal.frontend.result.SimulationRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.studies.simulate.Comparison;

/**
 * How several methods did on the same data sets.
 *
 * <p>The statistics are {@code fp} and {@code fn} (the shares of irrelevant columns selected and of
 * relevant ones missed), {@code ms} (model size), {@code rss} and {@code se} (mean squared distance
 * of the fit from y and from f), {@code exact} (the set is right), {@code seconds} and {@code
 * converged}.
 */
public final class Simulation {
  private final SimulationRecord result;

  Simulation(SimulationRecord result) {
    this.result = result;
  }

  /** Returns the methods, in the order in which they were asked for. */
  public List<String> methods() {
    return result.setup().methods();
  }

  /** Returns a statistic's mean over the runs. */
  public double mean(String method, String statistic) {
    return result.table().numbers(known(statistic))[position(method)];
  }

  /** Returns a statistic's standard deviation over the runs; NaN for a single run. */
  public double sd(String method, String statistic) {
    return result.table().numbers(known(statistic) + "_sd")[position(method)];
  }

  /** Returns a statistic in each run that did not fail. */
  public double[] runs(String method, String statistic) {
    String label = methods().get(position(method));
    List<String> labels = result.runs().strings("method");
    return Vectors.take(
        result.runs().numbers(known(statistic)),
        Indices.where(labels.size(), r -> labels.get(r).equals(label)));
  }

  /** Returns how often a method selected each column. */
  public double[] frequencies(String method) {
    return Matrices.split(result.frequencies(), methods().size())[position(method)];
  }

  /** Returns how many fits failed for each method and cause. */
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

  private int position(String method) {
    return methods().indexOf(OptionType.pick("method", method, methods(), m -> m));
  }

  private static String known(String statistic) {
    return OptionType.pick("statistic", statistic, Comparison.STATISTICS, s -> s);
  }

  @Override
  public String toString() {
    return SimulationReport.of(result);
  }
}
