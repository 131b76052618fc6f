package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.HotKernels.TILE_ROWS;
import static ngk.internal.numerics.linalg.HotKernels.WIDTH;

/** A panel is {@code WIDTH} rows of a matrix, interleaved so that a tile reads them in order. */
final class Panels {
  /** Rows that one thread takes at a time. */
  static final int BAND = 32;

  /** This much of a panel (16 kB) stays in the first-level cache while a band passes over it. */
  private static final int DEPTH = 128;

  private Panels() {}

  static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  static int bands(int rows) {
    return (rows + BAND - 1) / BAND;
  }

  /** Packs columns [from, to) of the rows that start at {@code first}, times {@code sign}. */
  static double[] pack(double[][] rows, int first, int from, int to, double sign) {
    double[] panel = new double[(to - from) * WIDTH];
    int count = Math.min(WIDTH, rows.length - first);
    for (int start = from; start < to; start += DEPTH) {
      int end = Math.min(to, start + DEPTH);
      for (int w = 0; w < count; w++) {
        double[] row = rows[first + w];
        int offset = w - from * WIDTH;
        for (int k = start; k < end; k++) {
          panel[k * WIDTH + offset] = sign * row[k];
        }
      }
    }
    return panel;
  }

  /**
   * Adds rows [first, last) of {@code a}, from column {@code from} on, times a panel that was
   * packed from column {@code origin}, to the same rows of {@code c} at {@code column}.
   */
  static void multiply(
      double[][] a,
      int first,
      int last,
      int from,
      double[] panel,
      int origin,
      double[][] c,
      int column) {
    int to = origin + panel.length / WIDTH;
    for (int start = from; start < to; start += DEPTH) {
      int end = Math.min(to, start + DEPTH);
      for (int row = first; row < last; row += TILE_ROWS) {
        HotKernels.CHOSEN.tile(a, row, start, end, panel, origin, c, column);
      }
    }
  }

  /**
   * Multiplies like {@link #multiply} by a panel of all columns, but each tile of rows stops before
   * its diagonal block.
   */
  static void multiplyBelow(double[][] a, int first, int last, double[] panel, double[][] c) {
    for (int start = 0; start < last; start += DEPTH) {
      for (int row = Math.max(first, start); row < last; row += TILE_ROWS) {
        HotKernels.CHOSEN.tile(a, row, start, Math.min(row, start + DEPTH), panel, 0, c, 0);
      }
    }
  }
}
