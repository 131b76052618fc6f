package ngk.internal.model.local;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;

/**
 * Adds further columns to a kernel of local detail, in a few rounds of tests and fits.
 *
 * @param certain the columns that joined beyond doubt, and that the kernel still holds
 */
public record LocalSearch(LocalScales scales, int[] certain) {
  /** The most rounds in which further columns join, and the most that join in one. */
  private static final int MOST_ROUNDS = 3;

  private static final int MOST_JOINING = 6;

  /** A column joins if its statistic of {@link LocalAssociation} exceeds this. */
  private static final double JOINING = 3.5;

  /** A column is certain if its statistic exceeds this. */
  private static final double CERTAIN = 6;

  public static LocalSearch from(
      LocalScales start, ResidualRows rows, int[] candidates, Workers workers) {
    LocalScales scales = start;
    int[] untried = Indices.minus(candidates, start.kernel().variables());
    int[] certain = new int[0];
    for (int round = 0; round < MOST_ROUNDS && !scales.fits().isEmpty(); round++) {
      double[] statistics = statistics(scales, untried, workers);
      int[] passed =
          Arrays.stream(Indices.largest(statistics, MOST_JOINING))
              .filter(c -> statistics[c] > JOINING)
              .toArray();
      if (passed.length == 0) {
        break;
      }
      int[] joining = Indices.take(untried, passed);
      certain =
          Indices.union(
              certain,
              Indices.take(
                  joining, Indices.where(passed.length, c -> statistics[passed[c]] > CERTAIN)));
      untried = Indices.minus(untried, joining);
      scales =
          LocalScales.refitted(rows, scales.kernel(), joining, Double.POSITIVE_INFINITY, workers);
    }
    return new LocalSearch(scales, Indices.common(certain, scales.kernel().variables()));
  }

  private static double[] statistics(LocalScales scales, int[] columns, Workers workers) {
    double[] statistics = new double[columns.length];
    workers.forEach(
        columns.length, c -> statistics[c] = LocalAssociation.statistic(scales.fits(), columns[c]));
    return statistics;
  }
}
