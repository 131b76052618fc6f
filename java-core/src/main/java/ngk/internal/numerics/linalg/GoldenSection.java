package ngk.internal.numerics.linalg;

import java.util.function.DoubleUnaryOperator;

/** Finds the minimum of a function of one variable that falls and then rises. */
public final class GoldenSection {
  private static final double RATIO = (Math.sqrt(5) - 1) / 2;

  private GoldenSection() {}

  public static double minimise(
      DoubleUnaryOperator function, double from, double to, double tolerance) {
    double low = from;
    double high = to;
    double left = high - RATIO * (high - low);
    double right = low + RATIO * (high - low);
    double atLeft = function.applyAsDouble(left);
    double atRight = function.applyAsDouble(right);
    while (high - low > tolerance) {
      if (atLeft < atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - RATIO * (high - low);
        atLeft = function.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + RATIO * (high - low);
        atRight = function.applyAsDouble(right);
      }
    }
    return atLeft < atRight ? left : right;
  }
}
