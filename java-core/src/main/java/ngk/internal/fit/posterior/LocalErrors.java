package ngk.internal.fit.posterior;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.local.LocalProcess;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The posterior errors of a {@link LocalProcess} at some rows, over σ. They are independent of the
 * main function's errors, and so add to its sums and draws.
 *
 * @param coordinates the rows' coordinates in the process
 */
record LocalErrors(LocalProcess process, double[][] coordinates, Workers workers) {
  /**
   * The covariance of two weighted sums. The first runs over the leading rows, and the second over
   * the others. The weights are predictors by all rows.
   */
  double ofTwoSums(double[][] weights, int leading) {
    // Each cell writes at its first row, so that the order of the threads cannot change the total.
    double[] parts = new double[weights[0].length];
    process.covariances(
        coordinates,
        rows -> rows[0] < leading && rows[rows.length - 1] >= leading,
        (rows, k, covariance) -> {
          double[] ofFirst =
              Vectors.of(rows.length, i -> rows[i] < leading ? weights[k][rows[i]] : 0);
          double[] ofSecond = Vectors.plus(Vectors.take(weights[k], rows), -1, ofFirst);
          parts[rows[0]] += Vectors.dot(ofFirst, Matrices.times(covariance, ofSecond));
        },
        workers);
    return Vectors.sum(parts);
  }

  /**
   * For each predictor, the variance of the difference between each row of the first half and its
   * counterpart in the second.
   */
  double[][] ofDifferences(int predictors) {
    int half = coordinates[0].length / 2;
    double[][] parts = Matrices.zeros(predictors, 2 * half);
    process.covariances(
        coordinates,
        rows -> true,
        (rows, k, covariance) -> {
          for (int i = 0; i < rows.length; i++) {
            int counterpart = Arrays.binarySearch(rows, rows[i] + half);
            parts[k][rows[i]] =
                covariance[i][i] - (counterpart < 0 ? 0 : 2 * covariance[i][counterpart]);
          }
        },
        workers);
    return Matrices.of(
        predictors, k -> Vectors.of(half, i -> Math.max(0, parts[k][i] + parts[k][half + i])));
  }

  /** Adds a draw of the errors, times each predictor's multiplier, to each of its draws by rows. */
  void addTo(List<double[][]> draws, double[] multipliers, long seed) {
    process.covariances(
        coordinates,
        rows -> true,
        (rows, k, covariance) -> {
          double[][] all = draws.get(k);
          long ofCell = RandomNumbers.childSeed(seed, (rows[0] + 1) * draws.size() + k);
          double[][] errors =
              PivotedDraws.of(covariance, all.length, ofCell, Workers.serial())
                  .errors(
                      covariance, Vectors.of(rows.length, i -> covariance[i][i]), Workers.serial());
          for (int d = 0; d < all.length; d++) {
            Vectors.put(
                all[d], rows, Vectors.plus(Vectors.take(all[d], rows), multipliers[k], errors[d]));
          }
        },
        workers);
  }
}
