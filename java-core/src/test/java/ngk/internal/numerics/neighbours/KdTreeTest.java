package ngk.internal.numerics.neighbours;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

class KdTreeTest {
  /** Points with many ties, of which some coincide. */
  private static double[][] points(int count, long seed) {
    double[][] normal = Simulated.normal(3, count, seed);
    return Matrices.of(3, c -> Vectors.map(normal[c], value -> Math.rint(value * (1 + 3 * c))));
  }

  @Property(tries = 20, seed = "1")
  void theNearestEarlierPointsAreThoseOfAFullSearch(
      @ForAll @IntRange(min = 10, max = 300) int count) {
    double[][] points = points(count, count);
    KdTree tree = new KdTree(points, count, 6);
    for (int point = 5; point < count; point += 7) {
      int from = point;
      double[] all = Vectors.of(point, other -> KdTree.squaredDistance(points, from, other));
      assertArrayEquals(
          Arrays.copyOf(Vectors.sorted(all), 5), Vectors.take(all, tree.nearestBefore(point, 5)));
    }
  }

  @Property(tries = 20, seed = "2")
  void aPointFallsInItsOwnBoxAndIsAmongThoseAroundIt(
      @ForAll @IntRange(min = 100, max = 600) int count) {
    double[][] points = points(count, count);
    KdTree tree = new KdTree(points, count, 20);
    int[] boxes = tree.boxesOf(points, count);
    for (int box = 0; box < tree.boxes().size(); box++) {
      int which = box;
      int[] own = tree.boxes().get(box);
      assertArrayEquals(own, Indices.where(count, i -> boxes[i] == which));
      int[] around = tree.around(box, 60);
      assertEquals(60, Indices.union(around).length);
      assertArrayEquals(own, Arrays.copyOfRange(around, 60 - own.length, 60));
    }
  }
}
