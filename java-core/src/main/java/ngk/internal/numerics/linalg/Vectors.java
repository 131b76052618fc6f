package ngk.internal.numerics.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on vectors. Only the methods that return nothing change an argument. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The dot product of the first {@code length} entries, on the vector path if there are many. */
  public static double leadingDot(double[] a, double[] b, int length) {
    int whole = length - length % HotKernels.WIDTH;
    return length < 4 * HotKernels.WIDTH
        ? dot(a, b, 0, length)
        : HotKernels.CHOSEN.dot(a, b, whole) + dot(a, b, whole, length);
  }

  public static double sumOfSquares(double[] a) {
    return dot(a, a);
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double mean(double[] a) {
    return sum(a) / a.length;
  }

  public static double min(double[] a) {
    double min = Double.POSITIVE_INFINITY;
    for (double value : a) {
      min = value < min ? value : min;
    }
    return min;
  }

  public static double max(double[] a) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : a) {
      max = value > max ? value : max;
    }
    return max;
  }

  /** target += multiplier · source. */
  public static void addScaled(double[] target, double multiplier, double[] source) {
    addScaled(target, multiplier, source, target.length);
  }

  public static void addScaled(double[] target, double multiplier, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += multiplier * source[i];
    }
  }

  /** a + multiplier · b. */
  public static double[] plus(double[] a, double multiplier, double[] b) {
    double[] result = a.clone();
    addScaled(result, multiplier, b);
    return result;
  }

  public static double[] scaled(double[] a, double multiplier) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = multiplier * a[i];
    }
    return result;
  }

  /** The element-wise product. */
  public static double[] times(double[] a, double[] b) {
    double[] result = new double[a.length];
    multiply(a, b, a.length, result);
    return result;
  }

  public static void multiply(double[] a, double[] b, int length, double[] out) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  public static double[] centred(double[] a) {
    return shifted(a, -mean(a));
  }

  public static double[] shifted(double[] a, double offset) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i] + offset;
    }
    return result;
  }

  public static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] result = new double[length];
    Arrays.setAll(result, entry);
    return result;
  }

  public static double[] take(double[] a, int[] indices) {
    double[] result = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      result[i] = a[indices[i]];
    }
    return result;
  }

  /** {@code count} values from {@code first} to {@code last} in equal ratios. */
  public static double[] logSpaced(double first, double last, int count) {
    return of(count, i -> first * Math.pow(last / first, i / Math.max(1.0, count - 1)));
  }

  public static void put(double[] target, int[] indices, double[] values) {
    for (int i = 0; i < indices.length; i++) {
      target[indices[i]] = values[i];
    }
  }

  public static double[] append(double[] a, double last) {
    double[] result = Arrays.copyOf(a, a.length + 1);
    result[a.length] = last;
    return result;
  }

  public static boolean allOne(double[] a) {
    return min(a) == 1 && max(a) == 1;
  }

  public static double[] map(double[] a, DoubleUnaryOperator function) {
    return of(a.length, i -> function.applyAsDouble(a[i]));
  }

  public static double weightedMean(double[] a, double[] weights) {
    return dot(a, weights) / sum(weights);
  }

  /** The quantile of ascending values, by linear interpolation between them. */
  public static double quantile(double[] ascending, double share) {
    double position = share * (ascending.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, ascending.length - 1);
    return ascending[below] + (position - below) * (ascending[above] - ascending[below]);
  }

  public static double[] sorted(double[] a) {
    double[] copy = a.clone();
    Arrays.sort(copy);
    return copy;
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
