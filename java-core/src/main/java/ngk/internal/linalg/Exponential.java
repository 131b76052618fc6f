package ngk.internal.linalg;

/** exp(x) = 2^k · exp(r), with k the integer nearest x / ln 2. */
final class Exponential {
  /** Distances are capped so that products of kernel entries never become slow subnormals. */
  static final double LARGEST_DISTANCE = 100;

  static final double LOG2_E = 1.4426950408889634;

  /** ln 2 in two parts, so that k · ln 2 is exact to twice the working precision. */
  static final double LN2_HIGH = 0.6931471805599453;

  static final double LN2_LOW = 2.3190468138462996e-17;

  /** Adding this rounds to an integer and leaves k + 1023, the biased exponent, in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  private Exponential() {}

  /** The Taylor series to r¹², good to 2e-16, exactly as the vector form evaluates it. */
  static double of(double x) {
    double rounded = Math.fma(x, LOG2_E, ROUNDER);
    double k = rounded - ROUNDER;
    double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, x));
    double series = Math.fma(r, 1 / 479001600.0, 1 / 39916800.0);
    series = Math.fma(series, r, 1 / 3628800.0);
    series = Math.fma(series, r, 1 / 362880.0);
    series = Math.fma(series, r, 1 / 40320.0);
    series = Math.fma(series, r, 1 / 5040.0);
    series = Math.fma(series, r, 1 / 720.0);
    series = Math.fma(series, r, 1 / 120.0);
    series = Math.fma(series, r, 1 / 24.0);
    series = Math.fma(series, r, 1 / 6.0);
    series = Math.fma(series, r, 0.5);
    series = Math.fma(series, r, 1);
    series = Math.fma(series, r, 1);
    return series * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
  }
}
