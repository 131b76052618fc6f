package ngk.internal.model.family;

import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The common base of the families of counts. The linear predictor is the log of the mean. */
interface Counts extends LogLink {
  /** The variance of a count with this mean. */
  double variance(double mean);

  @Override
  default Response checked(Response given) {
    return Responses.counts(given);
  }

  /** Fractions with weights are rates with their exposures, as in scikit-learn. */
  @Override
  default boolean readsWeightsAsSizes(Response y) {
    return y instanceof Response.Numbers && Responses.hasFractions(y);
  }

  @Override
  default Family suited(Response y) {
    return y instanceof Response.Ratios ? new Rates(this) : this;
  }

  @Override
  default double start(double y, double average) {
    return Math.log((y + average) / 2 + 1e-6);
  }

  @Override
  default double[][] targets(Response y, double[] weights, double[] offset) {
    double[] exposure = Vectors.map(offset, Links::exp);
    double rate = Vectors.dot(weights, y.values()) / Vectors.dot(weights, exposure);
    return new double[][] {
      Vectors.of(offset.length, i -> Math.sqrt(y.values()[i]) - Math.sqrt(rate * exposure[i]))
    };
  }

  /**
   * Returns a quantile of the negative binomial distribution that has the new count's mean and
   * variance.
   */
  @Override
  default double predictiveQuantile(double eta, double variance, double share) {
    double mean = mean(eta);
    double excess =
        Math.max(
            variance(mean) - mean + mean * mean * Math.expm1(Math.min(variance, 9)), 1e-6 * mean);
    double size = mean * mean / excess;
    double success = mean / (mean + excess);
    double low = -1;
    double high = Math.ceil(mean + Math.sqrt((mean + excess) / (1 - share)));
    for (int step = 0; step < 64 && high - low > 1; step++) {
      double middle = Math.floor((low + high) / 2);
      if (RegularizedBeta.value(success, size, middle + 1) >= share) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
