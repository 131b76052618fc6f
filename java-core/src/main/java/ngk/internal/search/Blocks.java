package ngk.internal.search;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.Draws;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/** Disjoint sets of rows whose restricted deviances are summed in place of the whole sample's. */
final class Blocks {
  private static final int DENSE_ROWS = 500;
  private static final int DENSE_TOTAL = 4000;

  /** A block needs many more rows than there are unpenalised terms, which each use one up. */
  private static final int ROWS_PER_TERM = 5;

  private Blocks() {}

  /** Blocks of equal size. Rows are dealt in the order of y, so each block has its full range. */
  static List<Sample> of(Sample sample, long seed) {
    int n = sample.y().length;
    boolean linear = sample.inputs().kernel().linearInScales();
    int size =
        Math.max(
            linear ? Refinement.EXACT_FEATURE_ROWS : DENSE_ROWS,
            ROWS_PER_TERM * sample.design().length);
    int count = 1 + (n - 1) / size;
    int[] shuffled = Draws.permutation(n, Draws.stream(seed));
    int[] order = Indices.take(shuffled, Indices.largest(Vectors.take(sample.y(), shuffled), n));
    List<Sample> blocks = new ArrayList<>();
    int used = Math.min(count, Math.max(1, DENSE_TOTAL / size));
    for (int b = 0; b < used; b++) {
      int remainder = (2 * b + 1) * count / (2 * used);
      blocks.add(sample.rows(Indices.take(order, Indices.where(n, i -> i % count == remainder))));
    }
    return blocks;
  }
}
