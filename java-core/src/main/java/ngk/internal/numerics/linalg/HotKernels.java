package ngk.internal.numerics.linalg;

/**
 * The inner loops of every matrix product and long dot product, in a Vector API and a portable
 * form. On a processor with fused multiply-add, the two forms round alike and give the same bits.
 * The other hot loops, in {@link Distances} and {@link Exponential}, are plain enough for the
 * compiler to vectorise.
 */
public interface HotKernels {
  /** Rows of a tile. */
  int TILE_ROWS = 4;

  /** Columns of a tile, and of a packed panel. */
  int WIDTH = 16;

  /** The form this JVM uses. */
  HotKernels CHOSEN = WarmingKernels.started();

  /**
   * Starts choosing the form now, so that the choice is made while data are still being checked.
   */
  static void prepare() {
    // Calling this initialises CHOSEN.
  }

  boolean vectorised();

  /**
   * Adds {@code Σ a[row + r][k] · panel[(k − origin) · WIDTH + w]}, over k in [from, to), to {@code
   * c[row + r][column + w]} for every r below {@link #TILE_ROWS} and w below {@link #WIDTH}.
   */
  void tile(
      double[][] a,
      int row,
      int from,
      int to,
      double[] panel,
      int origin,
      double[][] c,
      int column);

  /**
   * The dot product of the first {@code length} entries, which must be a multiple of {@link
   * #WIDTH}. Each position in a group of that many has its own sum.
   */
  double dot(double[] a, double[] b, int length);
}
