package ngk.internal.selection.garrote;

import java.util.Arrays;
import ngk.internal.numerics.linalg.BoxQuadratic;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Solves the garrote at one λ after another, each from the last solution.
 *
 * <p>A step linearises K in all working scales at once, solves the resulting nonnegative lasso by
 * the paper's coordinate update, and backtracks on the true objective. The other scales are checked
 * once the working ones have settled.
 */
final class PathSolver {
  /**
   * At most this many slots join the working set at once, or as many as are active if that is more.
   */
  private static final int MOST_ENTERING = 12;

  private final Garrote garrote;
  private final double tolerance;
  private final int maxIterations;
  private final Curvature curvature = new Curvature();
  private Garrote.State state;
  private double[] descents;
  private int[] working = new int[0];
  private double[][] slopes = new double[0][];

  PathSolver(Garrote garrote, double[] start, double tolerance, int maxIterations) {
    this.garrote = garrote;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.state = garrote.at(start);
    this.descents = state.descents();
  }

  PathPoint solve(double lambda) {
    double threshold = garrote.count() * lambda;
    int[] all = Indices.range(0, descents.length);
    int iterations = 0;
    boolean moving = true;
    while (gap(all, threshold) > tolerance && iterations < maxIterations && moving) {
      choose(threshold);
      do {
        moving = step(lambda, threshold);
        iterations++;
      } while (moving && gap(working, threshold) > tolerance && iterations < maxIterations);
      int[] others = Indices.minus(all, working);
      Vectors.put(descents, others, state.descents(others));
    }
    double gap = gap(all, threshold);
    return new PathPoint(
        lambda, garrote.covariance(state.scales), gap <= tolerance, iterations, gap);
  }

  /** The largest violation of the optimality conditions, relative to λ. */
  private double gap(int[] slots, double threshold) {
    double worst = 0;
    for (int slot : slots) {
      double excess = descents[slot] / threshold - 1;
      worst = Math.max(worst, state.scales[slot] > 0 ? Math.abs(excess) : excess);
    }
    return worst;
  }

  private void choose(double threshold) {
    int[] active = Indices.where(descents.length, slot -> state.scales[slot] > 0);
    int[] violating =
        Indices.where(
            descents.length, slot -> state.scales[slot] == 0 && descents[slot] > threshold);
    int[] most =
        Indices.largest(Vectors.take(descents, violating), Math.max(MOST_ENTERING, active.length));
    int[] chosen = Indices.union(active, Indices.take(violating, most));
    int[] fresh = Indices.minus(chosen, working);
    double[][] added = state.slopes(fresh);
    double[][] kept = slopes;
    int[] before = working;
    slopes =
        Matrices.of(
            chosen.length,
            i -> {
              int at = Arrays.binarySearch(before, chosen[i]);
              return at >= 0 ? kept[at] : added[Arrays.binarySearch(fresh, chosen[i])];
            });
    curvature.carry(before, chosen);
    working = chosen;
  }

  /** Takes one step, and returns false if no step lowers the objective. */
  private boolean step(double lambda, double threshold) {
    double[] scales = Vectors.take(state.scales, working);
    double[] gradient =
        Vectors.shifted(Vectors.scaled(Vectors.take(descents, working), -1), threshold);
    double[] direction =
        BoxQuadratic.minimise(
            curvature.added(Products.gram(slopes, garrote.workers()), garrote.workers()),
            gradient,
            Vectors.scaled(scales, -1),
            Vectors.filled(scales.length, Double.POSITIVE_INFINITY),
            0.1 * tolerance * threshold);
    double before = state.objective(lambda);
    double descent = Vectors.dot(gradient, direction);
    for (double length = 1; length > 1e-8 && descent < 0; length *= 0.4) {
      double[] trial = state.scales.clone();
      Vectors.put(trial, working, Vectors.plus(scales, length, direction));
      Garrote.State next = garrote.at(trial);
      if (next.objective(lambda) <= before + 0.05 * length * descent + 1e-13 * before) {
        accept(next, Vectors.scaled(direction, length));
        return true;
      }
    }
    return false;
  }

  private void accept(Garrote.State next, double[] step) {
    state = next;
    double[] current = Matrices.times(slopes, next.residual);
    if (!next.constantSlopes()) {
      double[] stale = current;
      slopes = next.slopes(working);
      current = Matrices.times(slopes, next.residual);
      curvature.update(step, Vectors.plus(stale, -1, current));
    }
    Vectors.put(descents, working, current);
  }
}
