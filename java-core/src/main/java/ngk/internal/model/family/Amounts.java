package ngk.internal.model.family;

import java.util.List;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The common base of the families of nonnegative amounts. The variance is a dispersion times a
 * power of the mean.
 */
interface Amounts extends LogLink {
  /** Below this, a dispersion is rounding error. */
  double LEAST_DISPERSION = 1e-10;

  /** The variance of an amount with this mean, in a row of average weight. */
  double variance(double mean);

  /** Returns the probability that an amount with this mean is 0, in a row of average weight. */
  double probabilityOfZero(double mean);

  @Override
  default boolean measured() {
    return true;
  }

  /**
   * Returns the likelihood with which the search starts, whose dispersion is estimated from the
   * likelihood and not from Pearson's residuals. Until the variables that explain them are found, a
   * few large amounts would inflate Pearson's dispersion, and so hide those variables.
   */
  @Override
  default List<SubLikelihood> subLikelihoods(Response y) {
    return List.of(new SubLikelihood(forFirstRound(true), y, Vectors.filled(y.values().length, 1)));
  }

  @Override
  default double start(double y, double average) {
    return Math.log(average + Double.MIN_NORMAL);
  }

  /**
   * Returns a predictor that is constant apart from the offset, so that the first dispersion is
   * that of the null model.
   */
  @Override
  default double[][] start(Response y, double[] weights, double[] offset) {
    return new double[][] {
      Vectors.shifted(offset, balancingShift(y, weights, new double[][] {offset}))
    };
  }

  /**
   * Returns the cube root of each amount over its null mean. The cube root makes a gamma variable
   * nearly normal.
   */
  @Override
  default double[][] targets(Response y, double[] weights, double[] offset) {
    double[] flat = means(start(y, weights, offset))[0];
    return new double[][] {Vectors.of(flat.length, i -> Math.cbrt(y.values()[i] / flat[i]))};
  }

  /** Returns Pearson's estimate of {@link #dispersion}. */
  default double pearson(Response y, double[] weights, double[][] eta) {
    double[] squares =
        Vectors.of(
            weights.length,
            i -> Math.pow(score(y.values()[i], eta[0][i]), 2) / curvature(eta[0][i]));
    return Math.max(Vectors.weightedMean(squares, weights), LEAST_DISPERSION);
  }

  /**
   * Returns a quantile of a new amount. Above the mass at zero, the amount follows the gamma
   * distribution that gives it the right mean and variance.
   */
  @Override
  default double predictiveQuantile(double eta, double variance, double share) {
    double mean = mean(eta);
    double positive = 1 - probabilityOfZero(mean);
    if (1 - share >= positive) {
      return 0;
    }
    double meanSquare = (variance(mean) / mean / mean + 1) * Math.exp(Math.min(variance, 9));
    double relativeVariance = Math.max(meanSquare * positive - 1, 1e-10);
    return mean
        / positive
        * GammaDistribution.of(1 / relativeVariance, relativeVariance)
            .inverseSurvivalProbability((1 - share) / positive);
  }
}
