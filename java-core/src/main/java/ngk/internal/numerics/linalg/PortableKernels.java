package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.Platform.fma;

/** The hot loops in plain Java, with their operations in the order of the vector form. */
final class PortableKernels implements HotKernels {
  @Override
  public boolean vectorised() {
    return false;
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
    for (int w = 0; w < WIDTH; w += 2) {
      twoColumns(a, row, from, to, panel, w - origin * WIDTH, c, column + w);
    }
  }

  private static void twoColumns(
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
    double c00 = c[row][column];
    double c01 = c[row][column + 1];
    double c10 = c[row + 1][column];
    double c11 = c[row + 1][column + 1];
    double c20 = c[row + 2][column];
    double c21 = c[row + 2][column + 1];
    double c30 = c[row + 3][column];
    double c31 = c[row + 3][column + 1];
    for (int k = from; k < to; k++) {
      double b0 = panel[k * WIDTH + offset];
      double b1 = panel[k * WIDTH + offset + 1];
      c00 = fma(a0[k], b0, c00);
      c01 = fma(a0[k], b1, c01);
      c10 = fma(a1[k], b0, c10);
      c11 = fma(a1[k], b1, c11);
      c20 = fma(a2[k], b0, c20);
      c21 = fma(a2[k], b1, c21);
      c30 = fma(a3[k], b0, c30);
      c31 = fma(a3[k], b1, c31);
    }
    c[row][column] = c00;
    c[row][column + 1] = c01;
    c[row + 1][column] = c10;
    c[row + 1][column + 1] = c11;
    c[row + 2][column] = c20;
    c[row + 2][column + 1] = c21;
    c[row + 3][column] = c30;
    c[row + 3][column + 1] = c31;
  }

  @Override
  public double dot(double[] a, double[] b, int length) {
    return (lane(a, b, 0, length) + lane(a, b, 1, length))
        + (lane(a, b, 2, length) + lane(a, b, 3, length));
  }

  /** What one lane of the vector form's four sums adds up to. */
  private static double lane(double[] a, double[] b, int lane, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = lane; i < length; i += WIDTH) {
      s0 = fma(a[i], b[i], s0);
      s1 = fma(a[i + 4], b[i + 4], s1);
      s2 = fma(a[i + 8], b[i + 8], s2);
      s3 = fma(a[i + 12], b[i + 12], s3);
    }
    return (s0 + s1) + (s2 + s3);
  }
}
