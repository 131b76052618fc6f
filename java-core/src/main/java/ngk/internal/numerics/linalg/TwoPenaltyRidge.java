package ngk.internal.numerics.linalg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ngk.internal.numerics.parallel.Workers;

/**
 * Ridge regressions of several targets on two blocks of features. Each target gets the two
 * penalties of the highest marginal likelihood on a grid, and targets share their factorisations.
 */
public final class TwoPenaltyRidge {
  /** The grid of a block's prior variance, as a multiple of the error variance. */
  private static final List<Double> VARIANCES = List.of(0.0, 0.02, 0.06, 0.2, 0.6, 2.0, 6.0, 20.0);

  private final double[][] features;
  private final double[][] targets;
  private final int firstWidth;
  private final Workers workers;

  /** Whether the Gram matrices are those of the features, which are then fewer than the rows. */
  private final boolean primal;

  private final List<double[][]> grams;
  private final double[] traces;
  private final Map<List<Integer>, List<Solution>> known = new HashMap<>();

  private record Solution(double deviance, double[] coefficients) {}

  /** Features and targets are arrays of row values, with mean 0. */
  public TwoPenaltyRidge(double[][] first, double[][] second, double[][] targets, Workers workers) {
    int rows = targets[0].length;
    this.features = Matrices.stack(first, second);
    this.targets = targets;
    this.firstWidth = first.length;
    this.workers = workers;
    this.primal = features.length <= rows;
    List<double[][]> blocks =
        second.length == 0 ? List.<double[][]>of(first) : List.of(first, second);
    this.grams =
        primal
            ? List.<double[][]>of(Products.gram(features, workers))
            : blocks.stream()
                .map(block -> Products.gram(Matrices.transpose(block, block.length, rows), workers))
                .toList();
    this.traces = blocks.stream().mapToDouble(b -> Vectors.sum(Matrices.rowSquares(b))).toArray();
  }

  /** The coefficients of each target that the features predict better than nothing does. */
  public double[][] coefficients() {
    return Arrays.stream(Indices.range(0, targets.length))
        .mapToObj(this::best)
        .filter(Objects::nonNull)
        .toArray(double[][]::new);
  }

  /**
   * Searches the grid greedily from zero variances. Returns a target's coefficients, or null if
   * zero variances are best.
   */
  private double[] best(int target) {
    List<Integer> at = List.of(0, 0);
    List<Integer> before;
    do {
      before = at;
      for (int move = 0; move < 2 * traces.length; move++) {
        int step = move % 2 == 0 ? 1 : -1;
        List<Integer> next =
            List.of(before.get(0) + (move < 2 ? step : 0), before.get(1) + (move < 2 ? 0 : step));
        if (next.stream().allMatch(v -> v >= 0 && v < VARIANCES.size())
            && solution(next, target).deviance < solution(at, target).deviance) {
          at = next;
        }
      }
    } while (!at.equals(before));
    return at.equals(List.of(0, 0)) ? null : solution(at, target).coefficients;
  }

  private Solution solution(List<Integer> point, int target) {
    return known.computeIfAbsent(point, this::solved).get(target);
  }

  private List<Solution> solved(List<Integer> point) {
    int rows = targets[0].length;
    double[] scales =
        Vectors.of(
            traces.length, b -> traces[b] > 0 ? rows * VARIANCES.get(point.get(b)) / traces[b] : 0);
    double[] variances = Vectors.of(features.length, f -> scales[f < firstWidth ? 0 : 1]);
    double[] roots = Vectors.map(variances, Math::sqrt);
    int size = grams.get(0).length;
    double[][] matrix =
        Matrices.of(
            size,
            i -> {
              double[] row =
                  primal
                      ? Vectors.scaled(Vectors.times(grams.get(0)[i], roots), roots[i])
                      : Matrices.combine(
                          Matrices.of(scales.length, b -> grams.get(b)[i]), scales, size);
              row[i] += 1;
              return row;
            });
    Cholesky factor = Cholesky.of(matrix, workers);
    return Arrays.stream(targets)
        .map(
            target -> {
              double[] side =
                  primal ? Vectors.times(roots, Matrices.times(features, target)) : target;
              double[] solved = factor.solve(side);
              double along = Vectors.dot(solved, side);
              double squares = primal ? Vectors.sumOfSquares(target) - along : along;
              return new Solution(
                  rows * Math.log(squares) + factor.logDeterminant(),
                  primal
                      ? Vectors.times(roots, solved)
                      : Vectors.times(variances, Matrices.times(features, solved)));
            })
        .toList();
  }
}
