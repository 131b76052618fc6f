package ngk.internal.linalg;

/**
 * The inner loops that take nearly all the time, in a Vector API and a portable form. On a
 * processor with fused multiply-add, the two forms round alike and give the same bits.
 */
public interface HotKernels {
  /** Rows of a tile. */
  int TILE_ROWS = 4;

  /** Columns of a tile, and of a packed panel. */
  int WIDTH = 16;

  /** The form this JVM uses. */
  HotKernels CHOSEN = Platform.vectorAllowed() ? new WarmingKernels() : new PortableKernels();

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

  /** Sets {@code out[l] = Σ_f (point[f] − features[f][l])²} for l below {@code length}. */
  void distances(double[] point, double[][] features, int length, double[] out);

  /** Replaces each of the first {@code length} values d by exp(−d). */
  void decay(double[] values, int length);
}
