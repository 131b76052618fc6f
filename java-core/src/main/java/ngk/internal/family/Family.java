package ngk.internal.family;

import java.util.Locale;

/** The distribution of the response, given the predictor η. */
public enum Family {
  GAUSSIAN,
  BINOMIAL;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The expected response: η itself, or the probability of the second class. */
  public double mean(double predictor) {
    return this == GAUSSIAN ? predictor : 1 / (1 + Math.exp(-predictor));
  }

  /** The weighted residual sum of squares, or the binomial deviance. */
  public double misfit(double[] y, double[] predictor, double[] weights) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      if (this == GAUSSIAN) {
        sum += weights[i] * (y[i] - predictor[i]) * (y[i] - predictor[i]);
      } else {
        double against = y[i] > 0 ? -predictor[i] : predictor[i];
        sum += 2 * weights[i] * (Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against))));
      }
    }
    return sum;
  }

  /** The derivative of {@link #mean}. */
  public double slope(double predictor) {
    return this == GAUSSIAN ? 1 : mean(predictor) * mean(-predictor);
  }
}
