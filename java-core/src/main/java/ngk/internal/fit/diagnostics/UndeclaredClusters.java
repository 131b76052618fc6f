package ngk.internal.fit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
          && even(ranks)) {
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

  /** Whether no single value fills a large share of the column, as zero does in a skewed column. */
  private static boolean even(Ranks ranks) {
    return IntStream.range(0, ranks.distinct())
        .allMatch(run -> ranks.run(run).length <= 0.25 * ranks.order().length);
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
    int n = clusters.order().length;
    double[] scores = clipped(RowSampler.fair(values, n));
    double variance = Vectors.sumOfSquares(scores) / n;
    double products = 0;
    double pairs = 0;
    double squares = 0;
    double acrossProducts = 0;
    double acrossPairs = 0;
    double[] previous = {};

    for (int run = 0; run < clusters.distinct(); run++) {
      double[] inCluster = Vectors.take(scores, clusters.run(run));
      products += (Math.pow(Vectors.sum(inCluster), 2) - Vectors.sumOfSquares(inCluster)) / 2;
      double[] squaredScores = Vectors.times(inCluster, inCluster);
      squares +=
          (Math.pow(Vectors.sum(squaredScores), 2) - Vectors.sumOfSquares(squaredScores)) / 2;
      pairs += inCluster.length * (inCluster.length - 1) / 2.0;
      acrossProducts += Vectors.sum(inCluster) * Vectors.sum(previous);
      acrossPairs += (double) inCluster.length * previous.length;
      previous = inCluster;
    }
    // Correlation that also holds between neighbouring values of the column is a trend and not a
    // sign of clusters, so it is subtracted.
    double correlation = (products / pairs - Math.max(acrossProducts / acrossPairs, 0)) / variance;

    return correlation > LEAST_CORRELATION
        && products > LEAST_Z * Math.sqrt(Math.max(squares, pairs * variance * variance));
  }

  /** The values, centred and winsorised at three standard deviations. */
  private static double[] clipped(double[] values) {
    double[] centred = Vectors.centred(values);
    double bound = 3 * Math.sqrt(Vectors.sumOfSquares(centred) / values.length);
    return Vectors.centred(Vectors.map(centred, value -> Vectors.clamp(value, -bound, bound)));
  }
}
