package ngk.internal.frontend.result;

import java.util.List;
import ngk.internal.frontend.io.Flat;
import ngk.internal.frontend.io.Store;

/**
 * How several methods did on the same data sets.
 *
 * @param runs one array for each statistic, and {@code run} and {@code method}, over the fits that
 *     did not fail
 * @param table for each statistic, the methods' means and, with {@code _sd}, standard deviations
 * @param frequencies methods by columns
 */
public record SimulationRecord(
    @Flat Setup setup,
    Store runs,
    Store table,
    double[] frequencies,
    Failures failures,
    List<String> warnings) {
  /** What is known before the runs. */
  public record Setup(
      String design,
      List<String> methods,
      List<String> names,
      List<String> relevant,
      int n,
      int runCount,
      Store options) {}
}
