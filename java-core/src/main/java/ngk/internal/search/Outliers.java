package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Weights that tame outlying rows. With heavy-tailed noise, a useless variable can gain much
 * likelihood just by setting an outlier apart from its neighbours.
 */
final class Outliers {
  /** Rows beyond this many robust standard deviations count as if they were at it. */
  private static final double CLIP = 2.5;

  /** How often normal noise sets off the reweighting. */
  private static final double FALSE_ALARM = 0.01;

  private Outliers() {}

  /**
   * The blocks with lower weights on outlying rows, or nothing if there are none.
   *
   * @param fits a fit to each block, with its own weights or with earlier tamed ones
   */
  static Optional<List<Sample>> downweighted(List<Sample> blocks, List<Machine> fits) {
    double[][] sizes = Matrices.of(blocks.size(), b -> sizes(blocks.get(b), fits.get(b)));
    double[] all = Matrices.flatten(sizes);
    Arrays.sort(all);
    double spread =
        Math.max(
            1.4826 * all[all.length / 2], 0.2 * Math.sqrt(Vectors.sumOfSquares(all) / all.length));
    double alarm =
        NormalDistribution.of(0, 1).inverseSurvivalProbability(FALSE_ALARM / (2 * all.length));
    if (!(all[all.length - 1] > alarm * spread)) {
      return Optional.empty();
    }
    List<Sample> downweighted = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      double[] own = sizes[b];
      double[] factors =
          Vectors.of(own.length, i -> Math.min(1, Math.pow(CLIP * spread / own[i], 2)));
      downweighted.add(blocks.get(b).withWeights(Vectors.times(blocks.get(b).weights(), factors)));
    }
    return Optional.of(downweighted);
  }

  /** Each row's leave-one-out error over its standard deviation at the block's own weight. */
  private static double[] sizes(Sample block, Machine fit) {
    double[] shares = fit.residualShares();
    return Vectors.of(
        shares.length,
        i -> {
          double weight = fit.sample().weights()[i];
          double error = fit.residuals()[i] / (fit.rootPrecisions()[i] * shares[i]);
          double variance = 1 / block.weights()[i] + (1 / shares[i] - 1) / weight;
          return Math.abs(error) / Math.sqrt(variance);
        });
  }
}
