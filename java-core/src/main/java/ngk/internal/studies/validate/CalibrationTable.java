package ngk.internal.studies.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The mean response against the mean prediction, in up to ten bins of the prediction. For a
 * quantile, {@code observed} is the share of responses that do not exceed it.
 *
 * @param outputs each bin's class or cause, counted from 0
 * @param counts the rows in each bin
 */
public record CalibrationTable(
    int[] outputs,
    int[] counts,
    double[] predicted,
    double[] observed,
    double[] lower,
    double[] upper) {
  private static final int MOST_BINS = 10;
  private static final int ROWS_IN_A_BIN = 20;

  public static CalibrationTable of(Predicted rows, double level) {
    double z = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
    boolean ofQuantile = rows.family().reported().containsKey("quantile");
    List<double[]> lines = new ArrayList<>();
    List<Predicted.Target> targets = rows.targets();
    for (int k = 0; k < targets.size(); k++) {
      Predicted.Target target = targets.get(k);
      double[] predicted = target.predicted();
      double[] observed =
          ofQuantile
              ? Vectors.of(predicted.length, i -> target.observed()[i] <= predicted[i] ? 1 : 0)
              : target.observed();
      int count = Math.max(1, Math.min(MOST_BINS, predicted.length / ROWS_IN_A_BIN));
      Ranks bins =
          Ranks.of(Vectors.map(Ranks.of(predicted).uniform(), share -> Math.floor(share * count)));
      for (int b = 0; b < bins.distinct(); b++) {
        int[] bin = bins.run(b);
        double[] weights = Vectors.take(target.weights(), bin);
        if (Vectors.sum(weights) > 0) {
          double[] values = Vectors.take(observed, bin);
          double[] limits =
              limits(
                  values,
                  weights,
                  z,
                  (rows.ofShares() || ofQuantile) && !(rows.y() instanceof Response.Ratios));
          lines.add(
              new double[] {
                k,
                bin.length,
                Vectors.weightedMean(Vectors.take(predicted, bin), Vectors.take(rows.sizes(), bin)),
                Vectors.weightedMean(values, weights),
                limits[0],
                limits[1]
              });
        }
      }
    }
    double[][] columns = Matrices.transpose(lines.toArray(new double[0][]), lines.size(), 6);
    return new CalibrationTable(
        whole(columns[0]), whole(columns[1]), columns[2], columns[3], columns[4], columns[5]);
  }

  private static int[] whole(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /**
   * Wilson's interval for a share of single outcomes, and otherwise the normal one. Both take the
   * rows to be independent.
   */
  private static double[] limits(double[] values, double[] weights, double z, boolean single) {
    double mean = Vectors.weightedMean(values, weights);
    double size = Math.pow(Vectors.sum(weights), 2) / Vectors.sumOfSquares(weights);
    if (single) {
      return new double[] {Wilson.limit(mean, size, -z), Wilson.limit(mean, size, z)};
    }
    double reach =
        z
            * Math.sqrt(
                Vectors.sumOfSquares(Vectors.times(weights, Vectors.shifted(values, -mean)))
                    * size
                    / Math.max(1, size - 1))
            / Vectors.sum(weights);
    return new double[] {mean - reach, mean + reach};
  }
}
