package ngk.internal.numerics.neighbours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Distances;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A k-d tree, which cuts points into small boxes of neighbours. Each cut halves the points along
 * the coordinate in which they vary most. Points are given as coordinates by points.
 */
public final class KdTree {
  /** A cut is placed at the median of at most this many of a box's points. */
  private static final int MEDIAN_POINTS = 255;

  /**
   * The points around a box are sought among about this many times as many in the nearest boxes.
   */
  private static final int CANDIDATES = 8;

  private sealed interface Node permits Cut, Leaf {}

  private record Cut(int coordinate, double at, Node low, Node high) implements Node {}

  private record Leaf(int box) implements Node {}

  private final double[][] points;
  private final List<int[]> boxes = new ArrayList<>();
  private final Node root;

  /** The mean of each box's points, as coordinates by boxes. */
  private final double[][] centres;

  /** Builds a tree whose boxes hold at most {@code size} points, unless more than that coincide. */
  public KdTree(double[][] points, int count, int size) {
    this.points = points;
    this.root = grown(Indices.range(0, count), size);
    this.centres =
        Matrices.of(
            points.length,
            c ->
                Vectors.of(boxes.size(), b -> Vectors.mean(Vectors.take(points[c], boxes.get(b)))));
  }

  private Node grown(int[] members, int size) {
    int widest = members.length > size ? widest(members) : -1;
    if (widest < 0) {
      boxes.add(members);
      return new Leaf(boxes.size() - 1);
    }
    double[] values = Vectors.take(points[widest], members);
    double at = middle(values);
    return new Cut(
        widest,
        at,
        grown(Indices.take(members, Indices.where(values.length, i -> values[i] < at)), size),
        grown(Indices.take(members, Indices.where(values.length, i -> values[i] >= at)), size));
  }

  /** The coordinate in which some points vary most, or −1 if they coincide. */
  private int widest(int[] members) {
    double[] spreads = Vectors.of(points.length, c -> sumOfSquares(points[c], members));
    return points.length > 0 && Vectors.max(spreads) > 0 ? Indices.ofLargest(spreads) : -1;
  }

  private static double sumOfSquares(double[] values, int[] members) {
    double sum = 0;
    double squares = 0;
    for (int i : members) {
      double difference = values[i] - values[members[0]];
      sum += difference;
      squares += difference * difference;
    }
    return squares - sum * sum / members.length;
  }

  /** A cut near the median that lies between two different values. */
  private static double middle(double[] values) {
    int count = Math.min(values.length, MEDIAN_POINTS);
    double median =
        Vectors.sorted(Vectors.of(count, i -> values[(int) ((long) i * values.length / count)]))[
            count / 2];
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    int balance = 0;
    for (double value : values) {
      if (value < median) {
        below = Math.max(below, value);
        balance++;
      } else if (value > median) {
        above = Math.min(above, value);
        balance--;
      }
    }
    return balance >= 0 && Double.isFinite(below)
        ? Math.max((below + median) / 2, Math.nextUp(below))
        : Math.max((median + above) / 2, Math.nextUp(median));
  }

  /**
   * The points of each box, ascending. Boxes that are near in this list tend to be near in space.
   */
  public List<int[]> boxes() {
    return boxes;
  }

  /** The box in which each of some other points lies. */
  public int[] boxesOf(double[][] others, int count) {
    int[] found = new int[count];
    for (int i = 0; i < count; i++) {
      Node node = root;
      while (node instanceof Cut cut) {
        node = others[cut.coordinate][i] < cut.at ? cut.low : cut.high;
      }
      found[i] = ((Leaf) node).box;
    }
    return found;
  }

  /**
   * About {@code count} points in and around a box. The other points that are nearest to its centre
   * come first, and its own last.
   */
  public int[] around(int box, int count) {
    int[] own = boxes.get(box);
    double[] centre = Vectors.of(points.length, c -> centres[c][box]);
    int[] candidates =
        Arrays.stream(
                nearest(
                    centre,
                    centres,
                    boxes.size(),
                    1 + CANDIDATES * count * boxes.size() / points[0].length))
            .filter(other -> other != box)
            .flatMap(other -> Arrays.stream(boxes.get(other)))
            .toArray();
    int[] others =
        nearest(
            centre, Matrices.columns(points, candidates), candidates.length, count - own.length);
    return Indices.join(Indices.take(candidates, others), own);
  }

  /** The positions, ascending, of the {@code wanted} points among some that are nearest to one. */
  private static int[] nearest(double[] point, double[][] some, int count, int wanted) {
    if (wanted >= count || wanted <= 0) {
      return Indices.range(0, wanted <= 0 ? 0 : count);
    }
    double[] distances = new double[count];
    Distances.squared(point, some, count, distances);
    double limit = orderStatistic(distances.clone(), wanted - 1);
    int[] inside = Indices.where(count, i -> distances[i] < limit);
    return Indices.union(
        inside,
        Indices.first(Indices.where(count, i -> distances[i] == limit), wanted - inside.length));
  }

  /**
   * The value that would have some position if the values were sorted. It reorders them (Hoare's
   * selection).
   */
  private static double orderStatistic(double[] values, int position) {
    int from = 0;
    int to = values.length - 1;
    while (from < to) {
      double pivot = values[position];
      int up = from;
      int down = to;
      while (up <= down) {
        if (values[up] < pivot) {
          up++;
        } else if (values[down] > pivot) {
          down--;
        } else {
          double swapped = values[up];
          values[up++] = values[down];
          values[down--] = swapped;
        }
      }
      from = down < position ? up : from;
      to = position < up ? down : to;
    }
    return values[position];
  }

  /**
   * The {@code count} points nearest to one of the tree's own, among those before it, of which
   * there must be enough.
   */
  public int[] nearestBefore(int point, int count) {
    int[] found = new int[count];
    search(root, point, found, Vectors.filled(count, Double.POSITIVE_INFINITY));
    return found;
  }

  /** Improves a list of neighbours, which is kept in the order of their squared distances. */
  private void search(Node node, int point, int[] found, double[] distances) {
    int last = found.length - 1;
    if (node instanceof Cut cut) {
      double gap = points[cut.coordinate][point] - cut.at;
      search(gap < 0 ? cut.low : cut.high, point, found, distances);
      if (gap * gap < distances[last]) {
        search(gap < 0 ? cut.high : cut.low, point, found, distances);
      }
      return;
    }
    for (int other : boxes.get(((Leaf) node).box)) {
      if (other >= point || distances[last] == 0) {
        return;
      }
      double distance = squaredDistance(points, point, other);
      if (distance < distances[last]) {
        int at = last;
        for (; at > 0 && distances[at - 1] > distance; at--) {
          distances[at] = distances[at - 1];
          found[at] = found[at - 1];
        }
        distances[at] = distance;
        found[at] = other;
      }
    }
  }

  public static double squaredDistance(double[][] points, int first, int second) {
    double sum = 0;
    for (double[] coordinate : points) {
      double gap = coordinate[first] - coordinate[second];
      sum += gap * gap;
    }
    return sum;
  }
}
