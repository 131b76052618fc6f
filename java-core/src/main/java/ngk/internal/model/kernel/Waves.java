package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Vectors;

/** Cosines of multiples of an angle. */
public final class Waves {
  private Waves() {}

  /** Returns cos kθ for k from 1 to {@code orders}, from cos θ, by Chebyshev's recurrence. */
  public static double[][] cosines(double[] first, int orders) {
    double[][] waves = new double[orders][];
    double[] beforePrevious = Vectors.filled(first.length, 1);
    waves[0] = first;
    for (int k = 1; k < orders; k++) {
      double[] previous = waves[k - 1];
      double[] next = new double[first.length];
      for (int i = 0; i < next.length; i++) {
        next[i] = 2 * first[i] * previous[i] - beforePrevious[i];
      }
      waves[k] = next;
      beforePrevious = previous;
    }
    return waves;
  }
}
