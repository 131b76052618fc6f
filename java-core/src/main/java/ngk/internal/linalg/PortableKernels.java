package ngk.internal.linalg;

import java.util.Arrays;

/** The hot loops in plain Java. */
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
    double[] a0 = a[row];
    double[] a1 = a[row + 1];
    double[] a2 = a[row + 2];
    double[] a3 = a[row + 3];
    for (int w = 0; w < WIDTH; w += 2) {
      double c00 = 0;
      double c01 = 0;
      double c10 = 0;
      double c11 = 0;
      double c20 = 0;
      double c21 = 0;
      double c30 = 0;
      double c31 = 0;
      int offset = w - origin * WIDTH;
      for (int k = from; k < to; k++) {
        double b0 = panel[k * WIDTH + offset];
        double b1 = panel[k * WIDTH + offset + 1];
        c00 += a0[k] * b0;
        c01 += a0[k] * b1;
        c10 += a1[k] * b0;
        c11 += a1[k] * b1;
        c20 += a2[k] * b0;
        c21 += a2[k] * b1;
        c30 += a3[k] * b0;
        c31 += a3[k] * b1;
      }
      add(c[row], column + w, c00, c01);
      add(c[row + 1], column + w, c10, c11);
      add(c[row + 2], column + w, c20, c21);
      add(c[row + 3], column + w, c30, c31);
    }
  }

  private static void add(double[] target, int at, double first, double second) {
    target[at] += first;
    target[at + 1] += second;
  }

  @Override
  public void gaussianRow(double[] point, double[][] features, int length, double[] out) {
    gaussianRange(point, features, 0, length, out);
  }

  static void gaussianRange(double[] point, double[][] features, int from, int to, double[] out) {
    Arrays.fill(out, from, to, 0);
    for (int f = 0; f < features.length; f++) {
      double[] feature = features[f];
      double centre = point[f];
      for (int l = from; l < to; l++) {
        double difference = centre - feature[l];
        out[l] += difference * difference;
      }
    }
    for (int l = from; l < to; l++) {
      out[l] = Math.exp(-Math.min(out[l], Exponential.LARGEST_DISTANCE));
    }
  }
}
