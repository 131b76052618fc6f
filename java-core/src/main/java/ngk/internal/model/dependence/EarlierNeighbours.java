package ngk.internal.model.dependence;

import java.util.List;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.neighbours.KdTree;

/**
 * The places on which Vecchia's approximation conditions each place: the nearest earlier ones in
 * its cluster. A place goes by its first row. The rows are in a random order, so early places have
 * distant neighbours, which carry the correlation at long range.
 */
final class EarlierNeighbours {
  /**
   * The first so many places of a cluster are conditioned on all earlier ones, so a small table is
   * exact.
   */
  static final int EXACT_PLACES = 400;

  /** The number of neighbours on up to {@link #FEW_PLACES} places, and on more. */
  private static final int MANY = 25;

  private static final int FEW = 12;

  private static final int FEW_PLACES = 2000;

  private static final int BOX = 16;

  private EarlierNeighbours() {}

  /** The neighbours of each place's first row; none for other rows, and for the exact places. */
  static int[][] of(Dependence dependence) {
    return dependence.places().neighbours(() -> found(dependence));
  }

  /** For each cluster, the first row of each of its places. */
  static List<int[]> byCluster(Dependence dependence) {
    int[] firstRows = dependence.places().distinct().stream().mapToInt(rows -> rows[0]).toArray();
    return Ranks.members(Indices.take(dependence.clusters(), firstRows)).stream()
        .map(some -> Indices.take(firstRows, some))
        .toList();
  }

  private static int[][] found(Dependence dependence) {
    int[][] neighbours = new int[dependence.places().count()][0];
    int count = dependence.places().distinct().size() <= FEW_PLACES ? MANY : FEW;
    for (int[] rows : byCluster(dependence)) {
      double[][] points = Matrices.columns(dependence.places().points(), rows);
      // Each tree holds twice as many rows as the last, so that most of its rows come earlier.
      for (int from = EXACT_PLACES; from < rows.length; from *= 2) {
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
