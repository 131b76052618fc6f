package ngk.internal.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.io.Lists;
import ngk.internal.io.Records;
import ngk.internal.io.Store;

/**
 * How sure a fit is of each column.
 *
 * @param inclusion for each column, the probability that it matters
 */
public record Inclusion(double[] inclusion, double expectedFalse, Sets credibleSets) {
  /** Sets of which at least one column matters, end to end and each with its best column first. */
  public record Sets(int[] sizes, List<String> columns, double[] probabilities) {
    public List<List<String>> members() {
      return Lists.split(columns, sizes);
    }
  }

  /** Empty for the paper's method, and for a model of format 1. */
  public static Optional<Inclusion> of(Store fit) {
    return fit.numbers("inclusion").length > 0
        ? Optional.of(Records.read(Inclusion.class, fit))
        : Optional.empty();
  }
}
