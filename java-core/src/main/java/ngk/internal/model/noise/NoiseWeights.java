package ngk.internal.model.noise;

import ngk.internal.data.sampling.RowSampler;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What the weight of each row is multiplied by, because of its noise.
 *
 * @param precisions the inverse of each row's relative variance, with mean 1
 * @param robustness 1 for an ordinary row, and less for an outlier
 * @param effectiveShare the share of the observations that the rows count for, which is below 1
 *     where the smallest variances were raised
 * @param outliersMoveMean whether weighting the outliers down would change the mean in some rows
 *     more than in others
 */
public record NoiseWeights(
    double[] precisions, double[] robustness, double effectiveShare, boolean outliersMoveMean) {
  /** No row's standard deviation counts as less than this share of their root mean square. */
  private static final double SMALLEST_SD = 0.3;

  /**
   * The root mean square caps this share of the rows, the noisiest. The variance function can be
   * huge in a few extreme rows, which would otherwise raise all others to the floor.
   */
  private static final double NOISIEST = 0.02;

  /** An error beyond this many robust standard deviations counts as if it were at that distance. */
  private static final double CLIP = 2.5;

  /** The probability that normal errors are taken to have outliers. */
  private static final double FALSE_ALARM = 0.01;

  /** The standard deviation of a normal variable over its median absolute value. */
  private static final double MEDIAN_TO_SD = 1.4826;

  /** Weights that change nothing. */
  public static NoiseWeights equal(int rows) {
    return of(Vectors.filled(rows, 1));
  }

  /** Weights of which only the product is known, as in a saved model. */
  public static NoiseWeights of(double[] factors) {
    return new NoiseWeights(factors, Vectors.filled(factors.length, 1), 1, false);
  }

  /** The weights of some rows under a variance function. */
  static NoiseWeights of(VarianceFunction function, HeldOutErrors errors) {
    double[] variances = function.variances(errors.given().inputs(), errors.means());
    double cap =
        Vectors.quantile(
            Vectors.sorted(RowSampler.fair(variances, HeldOutErrors.MOST_ROWS)), 1 - NOISIEST);
    double least =
        SMALLEST_SD
            * SMALLEST_SD
            * Vectors.mean(Vectors.map(variances, variance -> Math.min(variance, cap)));
    double[] inverses = Vectors.map(variances, variance -> 1 / Math.max(variance, least));
    return new NoiseWeights(
        Vectors.scaled(inverses, 1 / Vectors.mean(inverses)),
        robustness(
            Vectors.of(variances.length, i -> errors.magnitudes()[i] / Math.sqrt(variances[i]))),
        Vectors.dot(variances, inverses) / inverses.length,
        false);
  }

  /**
   * Weights outliers down, if the largest error passes a Bonferroni bound. Otherwise a useless
   * variable could gain much just by setting an outlier apart.
   */
  private static double[] robustness(double[] magnitudes) {
    double[] sorted = Vectors.sorted(RowSampler.fair(magnitudes, HeldOutErrors.MOST_ROWS));
    double sd =
        Math.max(
            MEDIAN_TO_SD * sorted[sorted.length / 2],
            0.2 * Math.sqrt(Vectors.sumOfSquares(sorted) / sorted.length));
    double bound =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability(FALSE_ALARM / (2 * magnitudes.length));
    return Vectors.max(magnitudes) > bound * sd && sd > 0
        ? Vectors.map(magnitudes, error -> Math.min(1, Math.pow(CLIP * sd / error, 2)))
        : Vectors.filled(magnitudes.length, 1);
  }

  /** What each row's weight is multiplied by in all. */
  public double[] factors() {
    return Vectors.times(precisions, robustness);
  }

  /** These weights with the precisions raised to a power from 0 to 1, which evens them out. */
  public NoiseWeights tempered(double power) {
    double[] raised = Vectors.map(precisions, precision -> Math.pow(precision, power));
    return new NoiseWeights(
        Vectors.scaled(raised, 1 / Vectors.mean(raised)),
        robustness,
        effectiveShare,
        outliersMoveMean);
  }

  /** These weights with every outlier at its full weight. */
  public NoiseWeights withoutRobustness() {
    return new NoiseWeights(
        precisions, Vectors.filled(precisions.length, 1), effectiveShare, outliersMoveMean);
  }

  NoiseWeights withOutliersMovingMean(boolean moving) {
    return new NoiseWeights(precisions, robustness, effectiveShare, moving);
  }

  /** The weights of some of the rows. */
  public NoiseWeights rows(int[] rows) {
    return new NoiseWeights(
        Vectors.take(precisions, rows),
        Vectors.take(robustness, rows),
        effectiveShare,
        outliersMoveMean);
  }

  public boolean hasOutliers() {
    return !Vectors.allOne(robustness);
  }
}
