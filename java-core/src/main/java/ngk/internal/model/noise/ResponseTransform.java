package ngk.internal.model.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.GoldenSection;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A shifted logarithm that makes a skewed response symmetric. Beyond the training range it goes on
 * as a straight line, so that no prediction explodes.
 *
 * @param pole where the logarithm is infinite: below the values, or for a left skew above them
 * @param low the smallest training value; equal to {@code high} for no transformation
 */
public record ResponseTransform(double pole, double low, double high) {
  public static final ResponseTransform NONE = new ResponseTransform(0, 0, 0);

  private static final int ROWS = 5000;

  /** The pole is at least this share of the way from the extreme value to the mean beyond it. */
  private static final double NEAREST_POLE = 0.03;

  /** The transform that leaves the values no skewness, if they have more than a bound. */
  public static Optional<ResponseTransform> of(double[] values, double bound) {
    double[] some = RowSampler.fair(values, ROWS);
    double skewness = skewness(some);
    double extreme = skewness > 0 ? Vectors.min(some) : Vectors.max(some);
    // No transformation makes a heap of equal values at the edge symmetric.
    boolean heaped =
        Arrays.stream(some).filter(value -> value == extreme).count() > some.length / 2;
    if (!(Math.abs(skewness) > bound) || heaped || Arrays.stream(some).distinct().count() < 10) {
      return Optional.empty();
    }
    double low = Vectors.min(values);
    double high = Vectors.max(values);
    double edge = skewness > 0 ? low : high;
    double inward = Vectors.mean(some) - edge;
    DoubleFunction<ResponseTransform> at =
        log -> new ResponseTransform(edge - inward * Math.exp(log), low, high);
    return Optional.of(
        at.apply(
            GoldenSection.minimise(
                log -> Math.abs(skewness(at.apply(log).of(some))),
                Math.log(NEAREST_POLE),
                4,
                0.02)));
  }

  private static double skewness(double[] values) {
    double[] unit = Moments.of(values).unitLength(values);
    return Math.sqrt(values.length) * Vectors.dot(unit, Vectors.times(unit, unit));
  }

  public boolean any() {
    return low < high;
  }

  /** 1 if the pole lies below the values, and −1 if it lies above them. */
  double sign() {
    return Math.signum(low - pole);
  }

  public double[] of(double[] values) {
    return any() ? Vectors.map(values, this::forward) : values;
  }

  private double forward(double value) {
    double inside = Vectors.clamp(value, low, high);
    return sign() * Math.log(Math.abs(inside - pole)) + (value - inside) * slope(inside);
  }

  /** The derivative at a value of the response. */
  public double slope(double value) {
    return any() ? 1 / Math.abs(Vectors.clamp(value, low, high) - pole) : 1;
  }

  public double[] back(double[] transformed) {
    if (!any()) {
      return transformed;
    }
    double from = forward(low);
    double to = forward(high);
    double sign = sign();
    return Vectors.map(
        transformed,
        value -> {
          double inside = Vectors.clamp(value, from, to);
          double distance = Math.exp(sign * inside);
          return pole + sign * distance + (value - inside) * distance;
        });
  }

  /** The log of the Jacobian, which makes evidence on two scales comparable. */
  public double logJacobian(double[] values, double[] counts) {
    return Vectors.dot(counts, Vectors.map(values, value -> Math.log(slope(value))));
  }
}
