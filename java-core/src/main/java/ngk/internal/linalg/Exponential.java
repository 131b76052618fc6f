package ngk.internal.linalg;

/** Constants for exp(x) = 2^k · exp(r), with k the integer nearest x / ln 2. */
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
}
