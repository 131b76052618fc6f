package ngk.internal.model.local;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Distances;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.neighbours.KdTree;
import ngk.internal.numerics.parallel.Workers;

/**
 * A Gaussian process with mean 0 that is conditioned on very many points, a few hundred at a time.
 * A {@link KdTree} cuts the points into cells. Within a cell the posterior is the exact one given
 * the points in and around that cell, and different cells have independent errors.
 *
 * <p>Points are coordinates by points, scaled so that the kernel takes their plain squared
 * distance. All else is predictors by points, and variances are over σ². It may be shared between
 * threads.
 */
public final class LocalProcess {
  /** The most points of a cell. */
  private static final int CELL = 64;

  /** The number of points on which a cell is conditioned. */
  private static final int NEIGHBOURS = 256;

  /** Errors are joint among at most this many rows of one cell. */
  private static final int JOINT_ROWS = 1000;

  /** The least ratio of a point's noise to the amplitude, which keeps the factorisation stable. */
  private static final double JITTER = 1e-9;

  private final Correlation kernel;
  private final double amplitude;
  private final double[][] points;
  private final double[][] values;
  private final double[][] precisions;
  private final KdTree tree;

  /** The cells that have been solved so far. */
  private final AtomicReferenceArray<Solution> solutions;

  /** The points on which a cell is conditioned, and their weights in each posterior mean. */
  private record Solution(int[] neighbours, double[][] weights) {}

  /** The posterior at each of the points, given all the others. */
  public record HeldOut(double[][] means, double[][] variances) {}

  /**
   * Writes the correlation at each of the first {@code length} squared distances, which it may
   * overwrite.
   */
  @FunctionalInterface
  interface Correlation {
    void values(double[] distances, int length, double[] out);
  }

  /** Takes the posterior covariance of one predictor among some rows, which lie in one cell. */
  @FunctionalInterface
  public interface Covariances {
    void accept(int[] rows, int predictor, double[][] covariance);
  }

  /** The points must be distinct, and each has a noisy value with a positive precision. */
  LocalProcess(
      Correlation kernel,
      double amplitude,
      double[][] points,
      double[][] values,
      double[][] precisions) {
    this.kernel = kernel;
    this.amplitude = amplitude;
    this.points = points;
    this.values = values;
    this.precisions = precisions;
    this.tree = new KdTree(points, values[0].length, CELL);
    this.solutions = new AtomicReferenceArray<>(tree.boxes().size());
  }

  /** About how many multiplications a mean takes in one row. */
  public double cost() {
    return NEIGHBOURS * (30.0 + points.length);
  }

  /** One cell, with the factor of each predictor's covariance among its neighbours. */
  private final class Cell {
    private final int[] neighbours;
    private final double[][] near;
    private final List<Cholesky> factors;

    Cell(int cell) {
      Solution known = solutions.get(cell);
      this.neighbours = known == null ? tree.around(cell, NEIGHBOURS) : known.neighbours;
      this.near = Matrices.columns(points, neighbours);
      this.factors = IntStream.range(0, values.length).mapToObj(this::factor).toList();
      solutions.set(
          cell,
          new Solution(
              neighbours,
              Matrices.of(
                  values.length, k -> factors.get(k).solve(Vectors.take(values[k], neighbours)))));
    }

    private Cholesky factor(int predictor) {
      double[] distances = new double[neighbours.length];
      return Cholesky.of(
          neighbours.length,
          (i, out) -> {
            correlations(near, i, near, i + 1, distances, out);
            out[i] = 1 + noise(predictor, neighbours[i]);
          },
          Workers.serial());
    }
  }

  /** A point's noise variance, over the amplitude. */
  private double noise(int predictor, int point) {
    return 1 / (amplitude * precisions[predictor][point]) + JITTER;
  }

  /** Writes the correlation of one of some rows with the first {@code count} of some others. */
  private void correlations(
      double[][] rows, int row, double[][] others, int count, double[] scratch, double[] out) {
    Distances.squared(Vectors.of(rows.length, c -> rows[c][row]), others, count, scratch);
    kernel.values(scratch, count, out);
  }

  private double[][] correlations(double[][] at, int[] rows, double[][] others) {
    int count = others[0].length;
    double[] scratch = new double[count];
    double[][] matrix = Matrices.zeros(rows.length, count);
    for (int i = 0; i < rows.length; i++) {
      correlations(at, rows[i], others, count, scratch, matrix[i]);
    }
    return matrix;
  }

  /**
   * Visits each cell in which some of the rows lie, with at most {@link #JOINT_ROWS} of them at a
   * time.
   */
  private void byCell(double[][] at, Workers workers, ObjIntConsumer<int[]> visitor) {
    int[] cells = tree.boxesOf(at, at[0].length);
    List<int[]> members = Ranks.members(cells);
    workers.forEach(
        members.size(),
        m -> {
          int[] rows = members.get(m);
          for (int from = 0; from < rows.length; from += JOINT_ROWS) {
            visitor.accept(
                Arrays.copyOfRange(rows, from, Math.min(rows.length, from + JOINT_ROWS)),
                cells[rows[0]]);
          }
        });
  }

  /** The posterior means at some rows. */
  public double[][] means(double[][] at, Workers workers) {
    double[][] means = Matrices.zeros(values.length, at[0].length);
    byCell(
        at,
        workers,
        (rows, cell) -> {
          int[] neighbours =
              solutions.get(cell) == null
                  ? new Cell(cell).neighbours
                  : solutions.get(cell).neighbours;
          double[][] cross = correlations(at, rows, Matrices.columns(points, neighbours));
          for (int k = 0; k < means.length; k++) {
            Vectors.put(means[k], rows, Matrices.times(cross, solutions.get(cell).weights[k]));
          }
        });
    return means;
  }

  /** The posterior variances at some rows. */
  public double[][] variances(double[][] at, Workers workers) {
    double[][] variances = Matrices.zeros(values.length, at[0].length);
    byCell(
        at,
        workers,
        (rows, index) -> {
          Cell cell = new Cell(index);
          double[][] cross = correlations(at, rows, cell.near);
          for (int k = 0; k < variances.length; k++) {
            double[] explained = Matrices.rowSquares(cell.factors.get(k).whiten(cross));
            Vectors.put(
                variances[k],
                rows,
                Vectors.map(explained, share -> amplitude * Math.max(0, 1 - share)));
          }
        });
    return variances;
  }

  /**
   * Hands over the posterior covariances of each cell's rows, if those are wanted. It may use
   * several threads.
   */
  public void covariances(
      double[][] at, Predicate<int[]> wanted, Covariances receiver, Workers workers) {
    byCell(
        at,
        workers,
        (rows, index) -> {
          if (!wanted.test(rows)) {
            return;
          }
          Cell cell = new Cell(index);
          double[][] cross = correlations(at, rows, cell.near);
          double[][] prior = correlations(at, rows, Matrices.columns(at, rows));
          for (int k = 0; k < values.length; k++) {
            double[][] left =
                Matrices.plus(
                    prior, -1, Products.gram(cell.factors.get(k).whiten(cross), Workers.serial()));
            receiver.accept(
                rows, k, Matrices.of(left.length, i -> Vectors.scaled(left[i], amplitude)));
          }
        });
  }

  /** Predicts each point from the others around it. */
  public HeldOut heldOut(Workers workers) {
    double[][] means = Matrices.zeros(values.length, values[0].length);
    double[][] variances = Matrices.zeros(values.length, values[0].length);
    workers.forEach(
        tree.boxes().size(),
        index -> {
          Cell cell = new Cell(index);
          int count = cell.neighbours.length;
          for (int k = 0; k < values.length; k++) {
            double[] inverse = cell.factors.get(k).inverseDiagonal();
            for (int i = count - tree.boxes().get(index).length; i < count; i++) {
              int point = cell.neighbours[i];
              means[k][point] = values[k][point] - solutions.get(index).weights[k][i] / inverse[i];
              variances[k][point] = amplitude * Math.max(JITTER, 1 / inverse[i] - noise(k, point));
            }
          }
        });
    return new HeldOut(means, variances);
  }
}
