package ngk.internal.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The hot loops in the Vector API.
 *
 * <p>The API's own {@code exp} and lane sums round differently before and after compilation.
 * Neither is used, so a result does not depend on how warm the JVM is.
 */
final class VectorKernels implements HotKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  // Broadcast once: in the loop, they would take the JIT longer to compile than all the rest.
  private static final DoubleVector LARGEST_DISTANCE = all(Exponential.LARGEST_DISTANCE);
  private static final DoubleVector LOG2_E = all(Exponential.LOG2_E);
  private static final DoubleVector ROUNDER = all(Exponential.ROUNDER);
  private static final DoubleVector MINUS_LN2_HIGH = all(-Exponential.LN2_HIGH);
  private static final DoubleVector MINUS_LN2_LOW = all(-Exponential.LN2_LOW);
  private static final DoubleVector TERM_1 = all(1 / 1.0);
  private static final DoubleVector TERM_2 = all(1 / 2.0);
  private static final DoubleVector TERM_3 = all(1 / 6.0);
  private static final DoubleVector TERM_4 = all(1 / 24.0);
  private static final DoubleVector TERM_5 = all(1 / 120.0);
  private static final DoubleVector TERM_6 = all(1 / 720.0);
  private static final DoubleVector TERM_7 = all(1 / 5040.0);
  private static final DoubleVector TERM_8 = all(1 / 40320.0);
  private static final DoubleVector TERM_9 = all(1 / 362880.0);
  private static final DoubleVector TERM_10 = all(1 / 3628800.0);
  private static final DoubleVector TERM_11 = all(1 / 39916800.0);
  private static final DoubleVector TERM_12 = all(1 / 479001600.0);

  static boolean supported() {
    return LANES >= 2 && 2 * LANES <= WIDTH;
  }

  @Override
  public boolean vectorised() {
    return true;
  }

  @Override
  public void tile(
      double[][] a,
      int row,
      int from,
      int to,
      double[] panel,
      int origin,
      double[][] c,
      int column) {
    for (int w = 0; w < WIDTH; w += 2 * LANES) {
      twoVectors(a, row, from, to, panel, w - origin * WIDTH, c, column + w);
    }
  }

  private static void twoVectors(
      double[][] a,
      int row,
      int from,
      int to,
      double[] panel,
      int offset,
      double[][] c,
      int column) {
    double[] a0 = a[row];
    double[] a1 = a[row + 1];
    double[] a2 = a[row + 2];
    double[] a3 = a[row + 3];
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, c[row], column);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, c[row], column + LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, c[row + 1], column);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, c[row + 1], column + LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, c[row + 2], column);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, c[row + 2], column + LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, c[row + 3], column);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, c[row + 3], column + LANES);
    for (int k = from; k < to; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, panel, k * WIDTH + offset);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, panel, k * WIDTH + offset + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a0[k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, a1[k]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(SPECIES, a2[k]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, a3[k]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.intoArray(c[row], column);
    c01.intoArray(c[row], column + LANES);
    c10.intoArray(c[row + 1], column);
    c11.intoArray(c[row + 1], column + LANES);
    c20.intoArray(c[row + 2], column);
    c21.intoArray(c[row + 2], column + LANES);
    c30.intoArray(c[row + 3], column);
    c31.intoArray(c[row + 3], column + LANES);
  }

  @Override
  public void distances(double[] point, double[][] features, int length, double[] out) {
    int whole = SPECIES.loopBound(length);
    Arrays.fill(out, 0, whole, 0);
    int f = 0;
    for (; f + 4 <= features.length; f += 4) {
      addFourSquares(point, features, f, whole, out);
    }
    for (; f < features.length; f++) {
      addSquares(point[f], features[f], whole, out);
    }
    if (whole < length) {
      PortableKernels.distances(point, features, whole, length, out);
    }
  }

  @Override
  public void decay(double[] values, int length) {
    int whole = SPECIES.loopBound(length);
    exponentiate(values, whole);
    PortableKernels.decay(values, whole, length);
  }

  private static void addFourSquares(
      double[] point, double[][] features, int first, int length, double[] out) {
    double[] x0 = features[first];
    double[] x1 = features[first + 1];
    double[] x2 = features[first + 2];
    double[] x3 = features[first + 3];
    DoubleVector at0 = all(point[first]);
    DoubleVector at1 = all(point[first + 1]);
    DoubleVector at2 = all(point[first + 2]);
    DoubleVector at3 = all(point[first + 3]);
    for (int l = 0; l < length; l += LANES) {
      DoubleVector d0 = DoubleVector.fromArray(SPECIES, x0, l).sub(at0);
      DoubleVector d1 = DoubleVector.fromArray(SPECIES, x1, l).sub(at1);
      DoubleVector d2 = DoubleVector.fromArray(SPECIES, x2, l).sub(at2);
      DoubleVector d3 = DoubleVector.fromArray(SPECIES, x3, l).sub(at3);
      DoubleVector sum = d0.fma(d0, DoubleVector.fromArray(SPECIES, out, l));
      d3.fma(d3, d2.fma(d2, d1.fma(d1, sum))).intoArray(out, l);
    }
  }

  private static void addSquares(double centre, double[] feature, int length, double[] out) {
    DoubleVector at = DoubleVector.broadcast(SPECIES, centre);
    for (int l = 0; l < length; l += LANES) {
      DoubleVector difference = DoubleVector.fromArray(SPECIES, feature, l).sub(at);
      difference.fma(difference, DoubleVector.fromArray(SPECIES, out, l)).intoArray(out, l);
    }
  }

  /** Replaces each distance d by {@link Exponential#of} −d. */
  private static void exponentiate(double[] out, int length) {
    for (int l = 0; l < length; l += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, out, l).min(LARGEST_DISTANCE).neg();
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.fma(MINUS_LN2_LOW, k.fma(MINUS_LN2_HIGH, x));
      DoubleVector series =
          r.fma(TERM_12, TERM_11)
              .fma(r, TERM_10)
              .fma(r, TERM_9)
              .fma(r, TERM_8)
              .fma(r, TERM_7)
              .fma(r, TERM_6)
              .fma(r, TERM_5)
              .fma(r, TERM_4)
              .fma(r, TERM_3)
              .fma(r, TERM_2)
              .fma(r, TERM_1)
              .fma(r, TERM_1);
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      series.mul(power).intoArray(out, l);
    }
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
