package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.Platform.fma;

/** The tile in plain Java, with its operations in the order of the vector form. */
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
}
