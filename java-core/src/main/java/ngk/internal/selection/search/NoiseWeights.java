package ngk.internal.selection.search;

import java.util.Arrays;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How precise each row of a numeric response is, beyond what its weight says. The sampler and the
 * final fit share it.
 *
 * @param columns those that move the noise's size, by their place in the problem's table
 * @param followsMean whether the size also changes with the mean
 * @param logSizes the log of the noise's standard deviation in each row, up to a constant
 * @param precisions what each row's weight is multiplied by for its size
 * @param tails what its weight is multiplied by again for being an outlier
 * @param effectiveShare the mean over rows of the fitted variance over the floored one, at most 1
 * @param trust the exponent, from 0 to 1, that tempers the precisions in the final fit
 */
public record NoiseWeights(
    int[] columns,
    boolean followsMean,
    double[] logSizes,
    double[] precisions,
    double[] tails,
    double effectiveShare,
    double trust) {
  /** No row's noise counts as smaller than this share of the root mean square. */
  private static final double QUIETEST = 0.3;

  /** Errors beyond this many robust standard deviations count as if they were at it. */
  private static final double CLIP = 2.5;

  /** How often normal noise sets off that clipping. */
  private static final double ALARM = 0.01;

  public static NoiseWeights equal(int rows) {
    double[] ones = Vectors.filled(rows, 1);
    return new NoiseWeights(new int[0], false, new double[rows], ones, ones, 1, 1);
  }

  /** {@code sizes} are the absolute errors of some rows, each at its own weight. */
  static NoiseWeights of(VarianceFunction function, Inputs rows, double[] means, double[] sizes) {
    double[] logSizes = function.logSizes(rows, means);
    double[] variances = Vectors.map(logSizes, log -> Math.exp(2 * log));
    double least = Math.pow(QUIETEST, 2) * Vectors.mean(variances);
    double[] raw = Vectors.map(variances, variance -> 1 / Math.max(variance, least));
    double[] precisions = Vectors.scaled(raw, 1 / Vectors.mean(raw));
    double[] standardised = Vectors.of(sizes.length, i -> sizes[i] / Math.sqrt(variances[i]));
    return new NoiseWeights(
        function.columns(),
        function.usesMean(),
        logSizes,
        precisions,
        tails(standardised),
        Vectors.dot(variances, raw) / raw.length,
        function.trust());
  }

  /** With heavy tails, a useless variable can gain much just by setting an outlier apart. */
  private static double[] tails(double[] sizes) {
    double[] some =
        Vectors.sorted(Arrays.copyOf(sizes, Math.min(sizes.length, Problem.EXPLORED_ROWS)));
    double spread =
        Math.max(
            1.4826 * some[some.length / 2],
            0.2 * Math.sqrt(Vectors.sumOfSquares(some) / some.length));
    double alarm =
        NormalDistribution.of(0, 1).inverseSurvivalProbability(ALARM / (2 * sizes.length));
    return Vectors.max(sizes) > alarm * spread && spread > 0
        ? Vectors.map(sizes, size -> Math.min(1, Math.pow(CLIP * spread / size, 2)))
        : Vectors.filled(sizes.length, 1);
  }

  /** What each row's weight is multiplied by in all. */
  public double[] factors() {
    return Vectors.times(precisions, tails);
  }

  /**
   * The precisions, tempered unless the evidence for them is strong. On few rows the errors' size
   * often shows where the search's terms fit badly, and predictions would lose by neglecting those
   * rows.
   */
  public double[] tempered() {
    double[] raw = Vectors.map(precisions, precision -> Math.pow(precision, trust));
    return Vectors.scaled(raw, 1 / Vectors.mean(raw));
  }

  public boolean hasOutliers() {
    return !Vectors.allOne(tails);
  }
}
