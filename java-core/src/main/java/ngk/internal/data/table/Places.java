package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.neighbours.KdTree;

/**
 * Where some rows lie: on a plane, or by longitude and latitude. On the globe a distance is the
 * straight one in kilometres, which is within 0.1% of the distance along the surface up to 1,000
 * km.
 */
public final class Places {
  public static final Places NONE = new Places(new double[0], new double[0], false);

  private static final double EARTH_RADIUS = 6371;

  /**
   * A correlation between neighbours takes at most this many rows, each with so many neighbours.
   */
  private static final int MOST_CORRELATED = 5000;

  private static final int CORRELATED_NEIGHBOURS = 4;

  /** A column whose neighbours have this correlation counts as a smooth map. */
  private static final double MAP_CORRELATION = 0.7;

  private final double[] x;
  private final double[] y;
  private final boolean degrees;
  private double[][] points;
  private List<int[]> distinct;
  private int[][] neighbours;
  private int[][] nearest;

  /** With {@code degrees}, x is the longitude and y the latitude. */
  public Places(double[] x, double[] y, boolean degrees) {
    this.x = x;
    this.y = y;
    this.degrees = degrees;
  }

  /** Places from every x and then every y. */
  public static Places of(double[] coordinates, boolean degrees) {
    double[][] both = Matrices.split(coordinates, 2);
    return new Places(both[0], both[1], degrees);
  }

  /** Every x and then every y. */
  public double[] coordinates() {
    return Matrices.flatten(new double[][] {x, y});
  }

  public double[] x() {
    return x;
  }

  public double[] y() {
    return y;
  }

  public boolean degrees() {
    return degrees;
  }

  public int count() {
    return x.length;
  }

  public Places rows(int[] rows) {
    return count() == 0 ? this : new Places(Vectors.take(x, rows), Vectors.take(y, rows), degrees);
  }

  /** Cartesian coordinates by rows. */
  public synchronized double[][] points() {
    if (points == null) {
      points = degrees ? onGlobe() : new double[][] {x, y};
    }
    return points;
  }

  private double[][] onGlobe() {
    double[] fromAxis =
        Vectors.map(y, latitude -> EARTH_RADIUS * Math.cos(Math.toRadians(latitude)));
    return new double[][] {
      Vectors.times(fromAxis, Vectors.map(x, longitude -> Math.cos(Math.toRadians(longitude)))),
      Vectors.times(fromAxis, Vectors.map(x, longitude -> Math.sin(Math.toRadians(longitude)))),
      Vectors.map(y, latitude -> EARTH_RADIUS * Math.sin(Math.toRadians(latitude)))
    };
  }

  /** The root mean square distance of the places from their centre. */
  public double radius() {
    double squares =
        Arrays.stream(points())
            .filter(values -> !Column.isConstant(values))
            .map(Vectors::centred)
            .mapToDouble(Vectors::sumOfSquares)
            .sum();
    return Math.sqrt(squares / count());
  }

  /** The rows at each distinct place, in the order of their first rows. */
  public synchronized List<int[]> distinct() {
    if (distinct == null) {
      distinct = Ranks.members(regions(1));
    }
    return distinct;
  }

  /** Cuts the area into regions of at most so many rows, and returns each row's region. */
  public int[] regions(int size) {
    return new KdTree(points(), count(), size).boxesOf(points(), count());
  }

  /**
   * The terms of the correlation between some values and the mean of each row's nearest earlier
   * neighbours, on the first few thousand rows. A missing value counts as the mean.
   */
  public double[] neighbourProducts(double[] all) {
    int rows = Math.min(count(), MOST_CORRELATED);
    if (rows <= CORRELATED_NEIGHBOURS) {
      return new double[1];
    }
    double mean = Arrays.stream(all, 0, rows).filter(Double::isFinite).average().orElse(0);
    double[] values = Vectors.of(rows, i -> Double.isFinite(all[i]) ? all[i] - mean : 0);
    double squares = Vectors.sumOfSquares(values) + Double.MIN_NORMAL;
    int[][] near = nearest(rows);
    return Vectors.of(
        rows,
        i ->
            near[i] == null
                ? 0
                : values[i] * Vectors.mean(Vectors.take(values, near[i])) / squares);
  }

  private synchronized int[][] nearest(int rows) {
    if (nearest == null) {
      KdTree tree = new KdTree(points(), rows, 4 * CORRELATED_NEIGHBOURS);
      nearest = new int[rows][];
      for (int i = CORRELATED_NEIGHBOURS; i < rows; i++) {
        nearest[i] = tree.nearestBefore(i, CORRELATED_NEIGHBOURS);
      }
    }
    return nearest;
  }

  /** Whether a numeric column is a smooth map, which is nearly the same at neighbouring places. */
  public boolean isMap(Column column) {
    return !column.isFactor() && Vectors.sum(neighbourProducts(column.values())) > MAP_CORRELATION;
  }

  /**
   * Each row's neighbours. They are found once, since the rows' covariance is factored many times.
   */
  public synchronized int[][] neighbours(Supplier<int[][]> finder) {
    if (neighbours == null) {
      neighbours = finder.get();
    }
    return neighbours;
  }
}
