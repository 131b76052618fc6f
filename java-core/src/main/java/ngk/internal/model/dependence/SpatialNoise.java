package ngk.internal.model.dependence;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Distances;
import ngk.internal.numerics.linalg.Exponential;
import ngk.internal.numerics.linalg.Vectors;

/** The spatial part of a {@link RowCovariance}, τ·exp(−distance / range) within each cluster. */
final class SpatialNoise {
  private final RowCovariance covariance;
  private double[] latestRoots;
  private SpatialStage latest;

  SpatialNoise(RowCovariance covariance) {
    this.covariance = covariance;
  }

  /** The stage that whitens rows of some precisions. The latest is kept, since it is costly. */
  synchronized SpatialStage stage(double[] rootPrecisions) {
    if (!Arrays.equals(rootPrecisions, latestRoots)) {
      latest = new SpatialStage(covariance, rootPrecisions);
      latestRoots = rootPrecisions;
    }
    return latest;
  }

  /** The covariance of a row with itself and each earlier row. */
  double[] row(int row) {
    double[][] points = covariance.dependence().places().points();
    int[] clusters = covariance.dependence().clusters();
    double[] distances = new double[row + 1];
    Distances.squared(Vectors.of(points.length, c -> points[c][row]), points, row + 1, distances);
    double range = covariance.range();
    double variance = covariance.correlatedVariance();
    double[] values = new double[row + 1];
    Exponential.decay(Vectors.map(distances, square -> Math.sqrt(square) / range), row + 1, values);
    return Vectors.of(row + 1, l -> clusters[l] == clusters[row] ? variance * values[l] : 0);
  }

  /** The exact covariance times a vector, which takes n² steps. */
  double[] times(double[] vector) {
    double[] total = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      double[] row = row(i);
      total[i] = Vectors.dot(row, vector, 0, i + 1);
      Vectors.addScaled(total, vector[i], row, i);
    }
    return total;
  }

  /** The covariance that the {@link #stage} of some precisions implies, times a vector. */
  double[] times(double[] vector, double[] rootPrecisions) {
    double[] inverses = Vectors.map(rootPrecisions, root -> root > 0 ? 1 / root : 0);
    double[] scaled = Vectors.times(vector, inverses);
    return Vectors.times(
        inverses, Vectors.plus(stage(rootPrecisions).covarianceTimes(scaled), -1, scaled));
  }
}
