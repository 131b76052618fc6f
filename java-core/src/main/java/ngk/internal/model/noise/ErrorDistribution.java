package ngk.internal.model.noise;

import java.util.Arrays;
import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The distribution of a numeric response's standardised errors.
 *
 * @param quantiles its quantiles at evenly spaced probabilities; none if the errors are normal
 * @param smearingCorrection what is added to a predictor on a log scale, so that the means add up
 *     to the training rows' total
 * @param noiseless whether the errors are so small that they cannot be told from the model's own
 * @param smearsByColumns whether a mean on a log scale allows for the columns that change the
 *     variance; models of format 3 and earlier do not
 */
public record ErrorDistribution(
    double[] quantiles, double smearingCorrection, boolean noiseless, boolean smearsByColumns) {
  public static final ErrorDistribution NORMAL =
      new ErrorDistribution(new double[0], 0, false, true);

  private static final int QUANTILES = 199;

  /** The quantiles are shrunk toward those of normal errors, which count as this many rows. */
  private static final double PRIOR_ROWS = 8;

  /** A mean over the errors takes one value for every so many quantiles. */
  private static final int STRIDE = 8;

  /**
   * The distribution of some standardised errors.
   *
   * @param optimism how much larger the errors of new rows are than these
   */
  static ErrorDistribution of(double[] errors, double optimism, boolean noiseless) {
    int n = errors.length;
    double[] sorted = Vectors.sorted(errors);
    TDistribution student = TDistribution.of(n - 1.0);
    double sd = Math.sqrt(Vectors.sumOfSquares(sorted) / n);
    double[] quantiles =
        Vectors.of(
            QUANTILES,
            k -> {
              double share = (k + 1.0) / (QUANTILES + 1);
              double inside = Vectors.clamp(share, 1 / (n + 1.0), n / (n + 1.0));
              double normal = sd * student.inverseCumulativeProbability(share);
              // Beyond the most extreme error, the quantiles go on as normal ones do.
              double beyond =
                  inside == share ? 0 : normal - sd * student.inverseCumulativeProbability(inside);
              double seen =
                  Vectors.quantile(sorted, Vectors.clamp((inside * (n + 1) - 1) / (n - 1), 0, 1))
                      + beyond;
              return optimism * (n * seen + PRIOR_ROWS * normal) / (n + PRIOR_ROWS);
            });
    return new ErrorDistribution(quantiles, 0, noiseless, true);
  }

  /** This distribution, corrected so that a table's {@link #means} have its responses' mean. */
  ErrorDistribution balanced(
      ResponseTransform transform, double[] eta, double[] sds, Dataset table) {
    if (!transform.any()) {
      return this;
    }
    double ratio =
        (Vectors.weightedMean(table.y(), table.weights()) - transform.pole())
            / (Vectors.weightedMean(means(transform, eta, sds), table.weights())
                - transform.pole());
    return new ErrorDistribution(
        quantiles, transform.sign() * Math.log(ratio), noiseless, smearsByColumns);
  }

  /** A quantile of the errors. Beyond the table it grows in proportion to that of Student's t. */
  double quantile(double share, double df) {
    TDistribution student = TDistribution.of(Math.max(df, 1));
    if (quantiles.length == 0) {
      return student.inverseCumulativeProbability(share);
    }
    double inside =
        Vectors.clamp(
            share, 1.0 / (quantiles.length + 1), quantiles.length / (quantiles.length + 1.0));
    double known =
        Vectors.quantile(
            quantiles,
            Vectors.clamp((inside * (quantiles.length + 1) - 1) / (quantiles.length - 1), 0, 1));
    return inside == share
        ? known
        : known
            * student.inverseCumulativeProbability(share)
            / student.inverseCumulativeProbability(inside);
  }

  /**
   * The mean on the response's own scale, for predictors and standard deviations on a transformed
   * one. This is Duan's smearing estimate.
   */
  double[] means(ResponseTransform transform, double[] eta, double[] sds) {
    double[] means = new double[eta.length];
    for (int from = 0; from < quantiles.length; from += STRIDE) {
      double[] stratum =
          Arrays.copyOfRange(quantiles, from, Math.min(quantiles.length, from + STRIDE));
      Vectors.addScaled(
          means,
          stratum.length / (double) quantiles.length,
          transform.back(Vectors.plus(eta, Vectors.mean(stratum), sds)));
    }
    double growth = Math.expm1(transform.sign() * smearingCorrection);
    return Vectors.map(means, mean -> mean + growth * (mean - transform.pole()));
  }
}
