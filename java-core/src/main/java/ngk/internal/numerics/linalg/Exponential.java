package ngk.internal.numerics.linalg;

/**
 * exp(x) = 2^k · exp(r) on arrays, with k the integer nearest x / ln 2. It takes three passes,
 * since the compiler vectorises only short loops that do not reinterpret bits. Unlike {@link
 * Math#exp}, it gives the same bits whether it is compiled or not.
 */
public final class Exponential {
  /** Arguments are capped so that products of kernel entries never become slow subnormals. */
  private static final double LARGEST = 100;

  private static final double LOG2_E = 1.4426950408889634;

  /** ln 2 in two parts, so that k · ln 2 is exact to twice the working precision. */
  private static final double LN2_HIGH = 0.6931471805599453;

  private static final double LN2_LOW = 2.3190468138462996e-17;

  /** Adding this rounds to an integer and leaves k + 1023, the biased exponent, in the low bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private Exponential() {}

  /** Sets {@code out[l] = exp(−d[l])} for l below {@code length}. The arrays must differ. */
  public static void decay(double[] d, int length, double[] out) {
    if (Platform.FUSED) {
      remainders(d, length, out);
      series(out, length);
      timesPowers(d, length, out);
    } else {
      for (int l = 0; l < length; l++) {
        out[l] = Math.exp(-Math.min(d[l], LARGEST));
      }
    }
  }

  private static void remainders(double[] d, int length, double[] out) {
    for (int l = 0; l < length; l++) {
      double x = -Math.min(d[l], LARGEST);
      double k = Math.fma(x, LOG2_E, ROUNDER) - ROUNDER;
      out[l] = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, x));
    }
  }

  /** Replaces each r by the Taylor series of exp(r) to r¹², which is good to 2e-16. */
  private static void series(double[] values, int length) {
    for (int l = 0; l < length; l++) {
      double r = values[l];
      double sum = Math.fma(r, 1 / 479001600.0, 1 / 39916800.0);
      sum = Math.fma(sum, r, 1 / 3628800.0);
      sum = Math.fma(sum, r, 1 / 362880.0);
      sum = Math.fma(sum, r, 1 / 40320.0);
      sum = Math.fma(sum, r, 1 / 5040.0);
      sum = Math.fma(sum, r, 1 / 720.0);
      sum = Math.fma(sum, r, 1 / 120.0);
      sum = Math.fma(sum, r, 1 / 24.0);
      sum = Math.fma(sum, r, 1 / 6.0);
      sum = Math.fma(sum, r, 0.5);
      sum = Math.fma(sum, r, 1);
      values[l] = Math.fma(sum, r, 1);
    }
  }

  private static void timesPowers(double[] d, int length, double[] out) {
    for (int l = 0; l < length; l++) {
      double rounded = Math.fma(d[l] < LARGEST ? d[l] : LARGEST, -LOG2_E, ROUNDER);
      out[l] *= Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    }
  }
}
