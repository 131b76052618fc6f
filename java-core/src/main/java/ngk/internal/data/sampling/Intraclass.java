package ngk.internal.data.sampling;

import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The intraclass correlation of some values among the rows that share a value of a column.
 *
 * @param z the statistic of the test that it is 0
 */
public record Intraclass(double correlation, double z) {
  /** {@code clusters} are the ranks of the column in the first rows of the table. */
  public static Intraclass of(Ranks clusters, double[] values) {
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
    return new Intraclass(
        (products / pairs - Math.max(acrossProducts / acrossPairs, 0)) / variance,
        products / Math.sqrt(Math.max(squares, pairs * variance * variance)));
  }

  /** Whether no single value fills a large share of the column, as zero does in a skewed column. */
  public static boolean even(Ranks ranks) {
    return IntStream.range(0, ranks.distinct())
        .allMatch(run -> ranks.run(run).length <= 0.25 * ranks.order().length);
  }

  /** The values, centred and winsorised at three standard deviations. */
  private static double[] clipped(double[] values) {
    double[] centred = Vectors.centred(values);
    double bound = 3 * Math.sqrt(Vectors.sumOfSquares(centred) / values.length);
    return Vectors.centred(Vectors.map(centred, value -> Vectors.clamp(value, -bound, bound)));
  }
}
