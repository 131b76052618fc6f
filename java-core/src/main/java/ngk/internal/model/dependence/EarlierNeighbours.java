package ngk.internal.model.dependence;

import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.neighbours.KdTree;

/**
 * The rows on which Vecchia's approximation conditions each row: its nearest earlier rows in the
 * same cluster. The rows are in a random order, so early ones have distant neighbours, which carry
 * the correlation at long range.
 */
final class EarlierNeighbours {
  /**
   * The first so many rows of a cluster are conditioned on all earlier ones, so a small table is
   * exact.
   */
  static final int EXACT_ROWS = 400;

  /** The number of neighbours on up to {@link #FEW_ROWS} rows, and on more. */
  private static final int MANY = 25;

  private static final int FEW = 12;

  private static final int FEW_ROWS = 2000;

  private static final int BOX = 16;

  private EarlierNeighbours() {}

  /** Each row's neighbours; none for a row that is conditioned on all earlier ones. */
  static int[][] of(Dependence dependence) {
    return dependence.places().neighbours(() -> found(dependence));
  }

  private static int[][] found(Dependence dependence) {
    int[][] neighbours = new int[dependence.places().count()][0];
    int count = neighbours.length <= FEW_ROWS ? MANY : FEW;
    for (int[] rows : Ranks.members(dependence.clusters())) {
      double[][] points = Matrices.columns(dependence.places().points(), rows);
      // Each tree holds twice as many rows as the last, so that most of its rows come earlier.
      for (int from = EXACT_ROWS; from < rows.length; from *= 2) {
        int to = Math.min(rows.length, 2 * from);
        KdTree tree = new KdTree(points, to, BOX);
        for (int i = from; i < to; i++) {
          neighbours[rows[i]] = Indices.take(rows, tree.nearestBefore(i, count));
        }
      }
    }
    return neighbours;
  }
}
