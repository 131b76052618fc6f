package ngk.internal.fit.summary;

import java.util.function.DoubleUnaryOperator;

/** An estimate with its standard error and its confidence limits. */
public record Interval(double estimate, double error, double lower, double upper) {
  /** The Wald interval, which reaches {@code critical} standard errors to each side. */
  public static Interval of(double estimate, double error, double critical) {
    return new Interval(estimate, error, estimate - critical * error, estimate + critical * error);
  }

  /**
   * This interval without the values that have the opposite of a known sign. A sign of 0 changes
   * nothing.
   */
  Interval withSign(int sign) {
    DoubleUnaryOperator kept = value -> sign * value < 0 ? 0 : value;
    return new Interval(
        kept.applyAsDouble(estimate), error, kept.applyAsDouble(lower), kept.applyAsDouble(upper));
  }

  /** The interval for the exponential of the quantity, with its error by the delta method. */
  Interval exponentiated() {
    return new Interval(
        Math.exp(estimate), Math.exp(estimate) * error, Math.exp(lower), Math.exp(upper));
  }
}
