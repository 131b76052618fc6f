package ngk;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Seeded random arrays for tests. */
public final class Simulated {
  private Simulated() {}

  public static double[][] normal(int rows, int columns, long seed) {
    java.util.Random random = new java.util.Random(seed);
    return Matrices.of(rows, i -> Vectors.of(columns, j -> random.nextGaussian()));
  }
}
