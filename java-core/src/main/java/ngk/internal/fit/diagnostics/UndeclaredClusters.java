package ngk.internal.fit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.Intraclass;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Vectors;

/** Notices rows that come in clusters which the user has not declared. */
public final class UndeclaredClusters {
  private static final int ROWS = 4000;
  private static final int COLUMNS = 200;
  private static final int FEWEST_CLUSTERS = 8;
  private static final double LEAST_CORRELATION = 0.15;
  private static final double LEAST_Z = 4.5;

  private UndeclaredClusters() {}

  /**
   * A column whose values mark clusters. Either other columns are constant within them and so is
   * part of the response, or part of the held-out residuals is.
   */
  public static Optional<String> marker(Dataset table, double[] response, double[] residuals) {

    List<Column> repeating = new ArrayList<>();
    List<Ranks> partitions = new ArrayList<>();
    for (Column column : table.columns().subList(0, Math.min(COLUMNS, table.columns().size()))) {
      double[] values =
          Vectors.map(
              RowSampler.fair(column.values(), ROWS),
              value -> Double.isNaN(value) ? Double.MAX_VALUE : value);
      Ranks ranks = Ranks.of(values);
      if (ranks.distinct() >= FEWEST_CLUSTERS
          && ranks.distinct() <= 0.7 * values.length
          && Intraclass.even(ranks)) {
        repeating.add(column.withValues(values));
        partitions.add(ranks);
      }
    }
    for (int c = 0; c < partitions.size(); c++) {
      Ranks clusters = partitions.get(c);
      long constant =
          repeating.stream().filter(other -> constantWithin(clusters, other.values())).count();
      if (correlatedWithin(clusters, residuals)
          || (constant >= 3 && correlatedWithin(clusters, response))) {
        return Optional.of(repeating.get(c).name());
      }
    }
    return Optional.empty();
  }

  private static boolean constantWithin(Ranks clusters, double[] values) {
    return IntStream.range(0, clusters.distinct())
        .mapToObj(clusters::run)
        .allMatch(run -> Arrays.stream(run).allMatch(i -> values[i] == values[run[0]]));
  }

  /**
   * Whether the intraclass correlation of the values is both significant and large enough to
   * matter.
   */
  private static boolean correlatedWithin(Ranks clusters, double[] values) {
    Intraclass within = Intraclass.of(clusters, values);
    return within.correlation() > LEAST_CORRELATION && within.z() > LEAST_Z;
  }
}
