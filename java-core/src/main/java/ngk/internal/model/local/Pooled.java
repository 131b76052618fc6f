package ngk.internal.model.local;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Noisy values at points, with the values at equal points pooled into their weighted mean. Values
 * and precisions are predictors by points.
 *
 * @param pointOf the distinct point of each row
 */
record Pooled(int[] pointOf, double[][] points, double[][] values, double[][] precisions) {
  /** The precision of a row that says nothing, which only keeps its variance finite. */
  private static final double SLIGHT = 1e-10;

  static Pooled of(double[][] points, double[][] values, double[][] precisions) {
    int[] pointOf = new int[values[0].length];
    int[] firstRows = new int[pointOf.length];
    Map<DoubleBuffer, Integer> seen = new HashMap<>();
    for (int i = 0; i < pointOf.length; i++) {
      int row = i;
      int next = seen.size();
      pointOf[i] =
          seen.computeIfAbsent(
              DoubleBuffer.wrap(Vectors.of(points.length, c -> points[c][row] + 0.0)), key -> next);
      firstRows[pointOf[i]] = i;
    }
    double[][] totals = Matrices.of(values.length, k -> Vectors.filled(seen.size(), SLIGHT));
    double[][] means = Matrices.zeros(values.length, seen.size());
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < pointOf.length; i++) {
        totals[k][pointOf[i]] += precisions[k][i];
        means[k][pointOf[i]] +=
            precisions[k][i] / totals[k][pointOf[i]] * (values[k][i] - means[k][pointOf[i]]);
      }
    }
    return new Pooled(
        pointOf, Matrices.columns(points, Arrays.copyOf(firstRows, seen.size())), means, totals);
  }

  /**
   * The posterior at each row without one of its observations, given the posterior at each point
   * without any. {@code each} is the precision of one observation.
   */
  LocalProcess.HeldOut ofRows(
      LocalProcess.HeldOut ofPoints, double[][] rowValues, double[][] each) {
    double[][] means = Matrices.zeros(values.length, pointOf.length);
    double[][] variances = Matrices.zeros(values.length, pointOf.length);
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < pointOf.length; i++) {
        int point = pointOf[i];
        double prior = ofPoints.means()[k][point];
        double rest = precisions[k][point] - each[k][i];
        variances[k][i] = 1 / (1 / ofPoints.variances()[k][point] + Math.max(0, rest));
        double ofRest =
            precisions[k][point] * (values[k][point] - prior)
                - each[k][i] * (rowValues[k][i] - prior);
        means[k][i] = prior + variances[k][i] * ofRest;
      }
    }
    return new LocalProcess.HeldOut(means, variances);
  }
}
