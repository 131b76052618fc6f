package ngk.internal.model.noise;

import java.util.Arrays;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How a numeric response scatters around the predictor, as leave-one-out errors show it.
 *
 * @param transform the scale on which the predictor and the errors are
 * @param knots values of the predictor, ascending; none if the errors are taken to be normal
 * @param factors the relative size of the errors at each knot
 * @param quantiles those of the errors over their size, at evenly spaced shares
 * @param smearingCorrection what is added to the predictor so that the means add up to the training
 *     rows' total
 */
public record ErrorDistribution(
    ResponseTransform transform,
    double[] knots,
    double[] factors,
    double[] quantiles,
    double smearingCorrection) {
  public static final ErrorDistribution NORMAL =
      new ErrorDistribution(ResponseTransform.NONE, new double[0], new double[0], new double[0], 0);

  /** The most observations that it is learned from. */
  public static final int ROWS = 20_000;

  private static final int KNOTS = 11;
  private static final int QUANTILES = 199;

  /** The size of the errors, and their quantiles, lean on this many rows of plain normal noise. */
  private static final double PRIOR_ROWS = 8;

  /** The mean over the errors is taken at every so many quantiles. */
  private static final int STRIDE = 8;

  /** Learns the size from each row's held-out predictor and its standardised error. */
  public static ErrorDistribution sized(
      ResponseTransform transform, double[] eta, double[] errors) {
    int n = eta.length;
    double[] places = Ranks.of(eta).uniform();
    double[] sorted = Vectors.sorted(eta);
    double[] sizes = Vectors.map(errors, Math::abs);
    double usual = Vectors.mean(sizes) + Double.MIN_NORMAL;
    double width = 0.35 * Math.pow(n, -0.2);
    double[] shares = Vectors.of(KNOTS, k -> (k + 0.25) / (KNOTS - 0.5));
    double[] factors =
        Vectors.map(
            shares,
            share -> {
              double[] near =
                  Vectors.map(places, place -> Math.exp(-Math.pow((place - share) / width, 2) / 2));
              return (Vectors.dot(near, sizes) / usual + PRIOR_ROWS)
                  / (Vectors.sum(near) + PRIOR_ROWS);
            });
    return new ErrorDistribution(
        transform,
        Vectors.map(shares, share -> Vectors.quantile(sorted, share)),
        factors,
        new double[0],
        0);
  }

  /**
   * The same size, with the shape of some standardised errors.
   *
   * @param optimism how much larger new errors are than these
   */
  public ErrorDistribution shaped(double[] eta, double[] errors, double optimism) {
    int n = eta.length;
    double[] scaled = Vectors.sorted(Vectors.of(n, i -> errors[i] / factor(eta[i])));
    TDistribution student = TDistribution.of(n - 1.0);
    double unit = Math.sqrt(Vectors.sumOfSquares(scaled) / n);
    return new ErrorDistribution(
        transform,
        knots,
        factors,
        Vectors.of(
            QUANTILES,
            k -> {
              double share = (k + 1.0) / (QUANTILES + 1);
              double inside = Vectors.clamp(share, 1 / (n + 1.0), n / (n + 1.0));
              double normal = unit * student.inverseCumulativeProbability(share);
              double seen =
                  Vectors.quantile(scaled, Vectors.clamp((inside * (n + 1) - 1) / (n - 1), 0, 1))
                      + normal
                      - unit * student.inverseCumulativeProbability(inside);
              return optimism * (n * seen + PRIOR_ROWS * normal) / (n + PRIOR_ROWS);
            }),
        0);
  }

  /**
   * The same noise, shifted so that the means at a predictor have the weighted mean of a response.
   */
  public ErrorDistribution balanced(double[] eta, double[] y, double[] weights, double sigma) {
    if (!transform.any()) {
      return this;
    }
    double ratio =
        (Vectors.weightedMean(y, weights) - transform.pole())
            / (Vectors.weightedMean(means(eta, sigma), weights) - transform.pole());
    return new ErrorDistribution(
        transform,
        knots,
        factors,
        quantiles,
        Math.signum(transform.low() - transform.pole()) * Math.log(ratio));
  }

  /** The relative size of the errors at a value of the predictor. */
  public double factor(double eta) {
    if (knots.length == 0) {
      return 1;
    }
    int above = 0;
    while (above < knots.length && knots[above] < eta) {
      above++;
    }
    if (above == 0 || above == knots.length) {
      return factors[Math.max(0, above - 1)];
    }
    double along = (eta - knots[above - 1]) / (knots[above] - knots[above - 1]);
    return factors[above - 1] + along * (factors[above] - factors[above - 1]);
  }

  /** A quantile of the standardised errors. Beyond the table it grows as Student's does. */
  public double quantile(double share, double df) {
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

  /** The mean of the response at each predictor: Duan's smearing, if there is a warp. */
  public double[] means(double[] eta, double sigma) {
    if (!transform.any()) {
      return eta;
    }
    double[] spreads = Vectors.map(eta, value -> sigma * factor(value));
    double[] means = new double[eta.length];
    for (int from = 0; from < quantiles.length; from += STRIDE) {
      double[] stratum =
          Arrays.copyOfRange(quantiles, from, Math.min(quantiles.length, from + STRIDE));
      Vectors.addScaled(
          means,
          stratum.length / (double) quantiles.length,
          transform.back(Vectors.plus(eta, Vectors.mean(stratum), spreads)));
    }
    double growth =
        Math.expm1(Math.signum(transform.low() - transform.pole()) * smearingCorrection);
    return Vectors.map(means, mean -> mean + growth * (mean - transform.pole()));
  }
}
