package ngk.internal.search;

import java.util.Arrays;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Machine;
import ngk.internal.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Weights that tame outlying rows. With heavy-tailed noise, a useless variable can gain much
 * likelihood just by setting an outlier apart from its neighbours.
 */
final class Outliers {
  private Outliers() {}

  /** What to multiply each row's weight by, given the size of its standardised error. */
  static double[] factors(double[] sizes) {
    double[] some =
        Vectors.sorted(Arrays.copyOf(sizes, Math.min(sizes.length, Tuning.EXPLORED_ROWS)));
    double spread =
        Math.max(
            1.4826 * some[some.length / 2],
            0.2 * Math.sqrt(Vectors.sumOfSquares(some) / some.length));
    double alarm =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability(Tuning.OUTLIER_ALARM / (2 * sizes.length));
    return Vectors.max(sizes) > alarm * spread && spread > 0
        ? Vectors.map(sizes, size -> Math.min(1, Math.pow(Tuning.CLIP * spread / size, 2)))
        : Vectors.filled(sizes.length, 1);
  }

  /** Each row's leave-one-out error over its standard deviation at its own weight. */
  static double[] sizes(double[] weights, Machine fit) {
    double[] shares = fit.residualShares()[0];
    double[] residuals = fit.residuals(0);
    return Vectors.of(
        shares.length,
        i -> {
          double error = residuals[i] / (fit.rootPrecisions(0)[i] * shares[i]);
          return Math.abs(error)
              / Math.sqrt(
                  fit.sample().repeats(i)
                      * (1 / weights[i] + (1 / shares[i] - 1) / fit.sample().weights()[i]));
        });
  }
}
