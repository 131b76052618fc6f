package ngk.internal.studies.cosso;

import java.util.Arrays;
import java.util.BitSet;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Chooses the rows whose kernel functions span the fit.
 *
 * <p>A random subset can miss a rare level or a sparse tail altogether. Pivoted Cholesky takes, at
 * each step, the row that the chosen rows represent worst.
 */
final class Basis {
  private static final int CANDIDATES_PER_ROW = 5;
  private static final int SMALLEST = 150;
  private static final int LARGEST = 1000;
  private static final int ROWS_PER_COMPONENT = 3;
  private static final double REPRESENTED = 1e-12;

  private Basis() {}

  /**
   * Returns a basis size that allows a few degrees of freedom for each component, and one for each
   * level of a factor.
   */
  static int automaticSize(long components, int[] levels) {
    long wanted = ROWS_PER_COMPONENT * components + Arrays.stream(levels).asLongStream().sum();
    return (int) Math.max(SMALLEST, Math.min(LARGEST, wanted));
  }

  static Points choose(Points points, Components components, int size, long seed, Workers workers) {
    if (size >= points.count()) {
      return points;
    }
    Points pool = points.rows(candidates(points, size, seed));
    double[] equal = Vectors.filled(components.size(), 1);
    AnovaKernel kernel = new AnovaKernel(components, equal, pool);
    int[] pivots =
        Semidefinite.pivots(
            diagonal(pool, components, workers),
            i -> kernel.rows(pool, i, i + 1, workers)[0],
            size,
            REPRESENTED);
    return pool.rows(pivots);
  }

  /** Random rows, and the first row at each level of each factor. */
  private static int[] candidates(Points points, int size, long seed) {
    int[] order = RandomNumbers.permutation(points.count(), RandomNumbers.stream(seed));
    BitSet taken = new BitSet();
    Arrays.stream(order).limit((long) CANDIDATES_PER_ROW * size).forEach(taken::set);
    for (int j : Indices.where(points.levels().length, j -> points.levels()[j] > 0)) {
      BitSet seen = new BitSet();
      for (int i : order) {
        int level = (int) points.values()[j][i];
        if (!seen.get(level)) {
          seen.set(level);
          taken.set(i);
        }
      }
    }
    return taken.stream().toArray();
  }

  private static double[] diagonal(Points pool, Components components, Workers workers) {
    double[][] mains = new double[pool.values().length][];
    for (int j : components.columns()) {
      workers.checkCancelled();
      mains[j] =
          Vectors.of(pool.count(), i -> MainKernel.diagonal(pool.values()[j][i], pool.levels()[j]));
    }
    double[] diagonal = new double[pool.count()];
    for (int[] members : components.members()) {
      workers.checkCancelled();
      double[] first = mains[members[0]];
      Vectors.addScaled(
          diagonal, 1, members.length == 1 ? first : Vectors.times(first, mains[members[1]]));
    }
    return diagonal;
  }
}
