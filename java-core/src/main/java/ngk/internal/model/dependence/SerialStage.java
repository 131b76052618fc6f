package ngk.internal.model.dependence;

import java.util.List;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A Kalman filter, which turns serial noise into its standardised innovations. This stage precedes
 * the stages of the groupings.
 */
final class SerialStage implements Stage {
  private final int[] order;
  private final double[] decays;
  private final double[] roots;
  private final double[] gains;

  /** One over the standard deviation of each innovation. */
  private final double[] inverseSds;

  SerialStage(RowCovariance covariance, double[] rootPrecisions) {
    this.order = covariance.dependence().inTime();
    this.decays = covariance.decays(order);
    this.roots = Vectors.take(rootPrecisions, order);
    this.gains = new double[order.length];
    this.inverseSds = new double[order.length];
    double stationary = covariance.correlatedVariance();
    double predicted = stationary;
    for (int at = 0; at < order.length; at++) {
      double variance = 1 + roots[at] * roots[at] * predicted;
      gains[at] = predicted * roots[at] / variance;
      inverseSds[at] = 1 / Math.sqrt(variance);
      predicted = stationary + decays[at] * decays[at] * (predicted / variance - stationary);
    }
  }

  @Override
  public void whiten(double[][] vectors, int from) {
    for (double[] vector : vectors) {
      double state = 0;
      for (int at = from; at < from + vector.length; at++) {
        double innovation = vector[order[at] - from] - roots[at] * state;
        vector[order[at] - from] = innovation * inverseSds[at];
        state = decays[at] * (state + gains[at] * innovation);
      }
    }
  }

  @Override
  public void whitenBack(double[][] vectors, int from) {
    for (double[] vector : vectors) {
      double later = 0;
      for (int at = from + vector.length - 1; at >= from; at--) {
        later *= decays[at];
        double entry = vector[order[at] - from] * inverseSds[at] + gains[at] * later;
        vector[order[at] - from] = entry;
        later -= roots[at] * entry;
      }
    }
  }

  @Override
  public double logDeterminant() {
    return -2 * Vectors.sum(Vectors.map(inverseSds, Math::log));
  }

  @Override
  public void updateInverseDiagonal(double[] diagonal, List<Stage> earlier) {
    double later = 0;
    for (int at = order.length - 1; at >= 0; at--) {
      later *= decays[at] * decays[at];
      double precision = inverseSds[at] * inverseSds[at];
      diagonal[order[at]] = precision + gains[at] * gains[at] * later;
      later = later * Math.pow(1 - roots[at] * gains[at], 2) + roots[at] * roots[at] * precision;
    }
  }
}
