package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.Platform.fma;

import java.util.Arrays;

/** Squared distances from one point to many, in loops that the compiler can vectorise. */
public final class Distances {
  private Distances() {}

  /** Sets {@code out[l] = Σ_f (features[f][l] − point[f])²} for l below {@code length}. */
  public static void squared(double[] point, double[][] features, int length, double[] out) {
    Arrays.fill(out, 0, length, 0);
    int f = 0;
    for (; f + 4 <= features.length; f += 4) {
      addFour(point, features, f, length, out);
    }
    for (; f < features.length; f++) {
      addOne(point[f], features[f], length, out);
    }
  }

  private static void addFour(
      double[] point, double[][] features, int first, int length, double[] out) {
    double[] x0 = features[first];
    double[] x1 = features[first + 1];
    double[] x2 = features[first + 2];
    double[] x3 = features[first + 3];
    double at0 = point[first];
    double at1 = point[first + 1];
    double at2 = point[first + 2];
    double at3 = point[first + 3];
    for (int l = 0; l < length; l++) {
      double d0 = x0[l] - at0;
      double d1 = x1[l] - at1;
      double d2 = x2[l] - at2;
      double d3 = x3[l] - at3;
      out[l] = fma(d3, d3, fma(d2, d2, fma(d1, d1, fma(d0, d0, out[l]))));
    }
  }

  private static void addOne(double at, double[] x, int length, double[] out) {
    for (int l = 0; l < length; l++) {
      double d = x[l] - at;
      out[l] = fma(d, d, out[l]);
    }
  }
}
