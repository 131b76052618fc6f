package ngk.internal.model.family;

import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The log likelihood of Tweedie amounts as a function of the dispersion φ, at one power p.
 *
 * <p>An amount is the sum of j gamma amounts of shape α = (2 − p)/(p − 1) and scale θ = φ(p −
 * 1)μ^(p − 1), where j is Poisson with mean λ = μ^(2 − p)/(φ(2 − p)). Its density is exp(−λ −
 * y/θ)/y times the sum over j of zʲ/(j! Γ(jα)), with z = λ(y/θ)^α. A row's weight divides φ.
 */
final class TweedieLikelihood {
  private static final int NEWTON_STEPS = 30;

  /** A series ends where its terms have fallen by this much in the log. */
  private static final double NEGLIGIBLE = 20;

  private final double shape;
  private final int positives;

  /** For each positive amount, at φ = 1: log z, and the j of the largest term. */
  private final double[] logRatios;

  private final double[] peaks;

  /** The sum of λ + y/θ at φ = 1. */
  private final double exponents;

  private final double logAmounts;

  /** A cache of log(j! Γ(jα)) for small j, filled as each value is first needed. */
  private final double[] divisors = Vectors.filled(1024, Double.NaN);

  /** The log likelihood, and its first two derivatives in log φ. */
  private record Point(double value, double slope, double secondDerivative) {}

  /** Prepares the likelihood of the first {@code weights.length} rows. */
  TweedieLikelihood(double power, double[] y, double[] eta, double[] weights) {
    shape = (2 - power) / (power - 1);
    logRatios = new double[weights.length];
    peaks = new double[weights.length];
    int count = 0;
    double total = 0;
    double logs = 0;
    for (int i = 0; i < weights.length; i++) {
      double rate = weights[i] * Links.exp((2 - power) * eta[i]) / (2 - power);
      double scaled = weights[i] * y[i] * Links.exp((1 - power) * eta[i]) / (power - 1);
      total += rate + scaled;
      if (scaled > 0) {
        logRatios[count] = Math.log(rate) + shape * Math.log(scaled);
        peaks[count++] = weights[i] * Math.pow(y[i], 2 - power) / (2 - power);
        logs += Math.log(y[i]);
      }
    }
    positives = count;
    exponents = total;
    logAmounts = logs;
  }

  /** The dispersion of largest likelihood, and the log of that likelihood. */
  record Maximum(double dispersion, double value) {}

  /** Maximises the likelihood by Newton's method in log φ, from a guess at φ. */
  Maximum maximise(double guess) {
    double least = Math.log(1e-9 * exponents / Math.max(1, positives));
    double log = Math.max(least, Math.log(Math.max(guess, Double.MIN_NORMAL)));
    for (int step = 1; ; step++) {
      Point point = at(log);
      // The information about log φ is near a half for each positive amount.
      double move = point.slope / Math.max(-point.secondDerivative, (positives + 1) / 4.0);
      if (Math.abs(move) < 0.02 || step == NEWTON_STEPS || log + move < least) {
        return new Maximum(
            Math.exp(log + Vectors.clamp(move, -1, 1)), point.value + move * point.slope / 2);
      }
      log += Vectors.clamp(move, -1, 1);
    }
  }

  /** The log likelihood at a dispersion. */
  double value(double dispersion) {
    return at(Math.log(dispersion)).value;
  }

  private Point at(double logDispersion) {
    double precision = Math.exp(-logDispersion);
    double value = -exponents * precision - logAmounts;
    double slope = exponents * precision;
    double secondDerivative = -slope;
    for (int i = 0; i < positives; i++) {
      double logRatio = logRatios[i] - (1 + shape) * logDispersion;
      double peak = Math.max(1, Math.rint(peaks[i] * precision));
      // The terms follow a bell curve, so two terms per standard deviation give their sum.
      double stride = Math.max(1, Math.floor(Math.sqrt(peak / (1 + shape)) / 2));
      double top = peak * logRatio - divisor(peak);
      double sum = 1;
      double first = 0;
      double second = 0;
      for (int side = -1; side <= 1; side += 2) {
        for (double away = side * stride; peak + away >= 1; away += side * stride) {
          double log = (peak + away) * logRatio - divisor(peak + away) - top;
          if (!(log > -NEGLIGIBLE)) {
            break;
          }
          double term = Math.exp(log);
          sum += term;
          first += term * away;
          second += term * away * away;
        }
      }
      value += top + Math.log(sum * stride);
      slope -= (1 + shape) * (peak + first / sum);
      secondDerivative += (1 + shape) * (1 + shape) * (second / sum - first * first / (sum * sum));
    }
    return new Point(value, slope, secondDerivative);
  }

  private double divisor(double j) {
    boolean small = j < divisors.length;
    if (small && !Double.isNaN(divisors[(int) j])) {
      return divisors[(int) j];
    }
    double divisor = LogGamma.value(j + 1) + LogGamma.value(j * shape);
    if (small) {
      divisors[(int) j] = divisor;
    }
    return divisor;
  }
}
