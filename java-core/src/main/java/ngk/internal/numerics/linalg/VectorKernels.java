package ngk.internal.numerics.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The hot loops in the Vector API. */
final class VectorKernels implements HotKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** A dot product always has four lanes, so that it gives the same bits on every processor. */
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private static final HotKernels PORTABLE = new PortableKernels();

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
  public double dot(double[] a, double[] b, int length) {
    if (LANES < 4) {
      return PORTABLE.dot(a, b, length);
    }
    DoubleVector s0 = DoubleVector.zero(FOUR);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int i = 0; i < length; i += WIDTH) {
      s0 = DoubleVector.fromArray(FOUR, a, i).fma(DoubleVector.fromArray(FOUR, b, i), s0);
      s1 = DoubleVector.fromArray(FOUR, a, i + 4).fma(DoubleVector.fromArray(FOUR, b, i + 4), s1);
      s2 = DoubleVector.fromArray(FOUR, a, i + 8).fma(DoubleVector.fromArray(FOUR, b, i + 8), s2);
      s3 = DoubleVector.fromArray(FOUR, a, i + 12).fma(DoubleVector.fromArray(FOUR, b, i + 12), s3);
    }
    DoubleVector sums = s0.add(s1).add(s2.add(s3));
    return (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
  }
}
