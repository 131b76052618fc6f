package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.frontend.io.Flat;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.studies.resample.ErrorBound;

/**
 * How often each variable was selected.
 *
 * @param size the rows of a replicate
 * @param full how many replicates of stability selection reached q
 */
public record ResampleRecord(
    String scheme,
    double threshold,
    @Flat Optional<ErrorBound> bound,
    @Flat Frequencies columns,
    Frequencies groups,
    List<String> covariates,
    int size,
    int replicates,
    Store options,
    int full,
    int completed,
    int unconverged,
    Failures failures,
    List<String> warnings) {

  /** Shares of the completed replicates, with their Monte Carlo errors. */
  public record Frequencies(List<String> names, double[] frequencies, double[] standardErrors) {}

  public List<String> selected(double least) {
    double[] frequencies = columns.frequencies();
    return Lists.take(
        columns.names(), Indices.where(frequencies.length, j -> frequencies[j] >= least));
  }
}
