package ngk.internal.selection.garrote;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Where and how precisely to solve the garrote.
 *
 * @param lambdas the user's values, descending, all of which are solved; or none
 * @param length how many values a default grid has
 * @param limit a default grid ends at the first point with more variables than this
 */
public record PathPlan(
    double[] lambdas, int length, int limit, double tolerance, int maxIterations) {
  private static final double SMALLEST_SHARE = 1e-3;

  public List<PathPoint> solve(Garrote garrote) {
    return descend(garrote, grid(garrote.largestLambda()));
  }

  /**
   * The path when a good solution is already known. The objective is not convex, and with an α that
   * was fitted at that solution, the path from 0 can end in a poor local minimum. The path is then
   * also traced back from the known solution, and each λ keeps the lower objective.
   */
  List<PathPoint> solve(Garrote garrote, Covariance known) {
    List<PathPoint> forward = solve(garrote);
    PathPoint last = forward.get(forward.size() - 1);
    if (garrote.objective(last.covariance(), last.lambda())
        <= garrote.objective(known, last.lambda())) {
      return forward;
    }
    double[] scales = garrote.scales(known);
    double gain = garrote.objective(Covariance.EMPTY, 0) - garrote.objective(known, 0);
    double[] grid =
        grid(Math.max(garrote.largestLambda(), 2 * gain / (garrote.count() * Vectors.sum(scales))));
    List<PathPoint> ahead = descend(garrote, grid);
    PathPoint[] points = new PathPoint[grid.length];
    PathSolver solver = new PathSolver(garrote, scales, tolerance, maxIterations);
    for (int i = grid.length - 1; i >= 0; i--) {
      PathPoint back = solver.solve(grid[i]);
      boolean lower =
          i < ahead.size()
              && garrote.objective(ahead.get(i).covariance(), grid[i])
                  < garrote.objective(back.covariance(), grid[i]);
      points[i] = lower ? ahead.get(i) : back;
    }
    return List.of(points);
  }

  private double[] grid(double largest) {
    return lambdas.length > 0
        ? lambdas
        : Vectors.logSpaced(largest, SMALLEST_SHARE * largest, length);
  }

  private List<PathPoint> descend(Garrote garrote, double[] grid) {
    PathSolver solver =
        new PathSolver(garrote, new double[garrote.slots()], tolerance, maxIterations);
    List<PathPoint> points = new ArrayList<>();
    for (double lambda : grid) {
      garrote.workers().checkCancelled();
      PathPoint point = solver.solve(lambda);
      points.add(point);
      garrote.workers().advanced(points.size(), grid.length + 1);
      if (lambdas.length == 0 && point.size() > limit) {
        break;
      }
    }
    return points;
  }

  public PathPlan at(double[] values) {
    return new PathPlan(values, length, limit, tolerance, maxIterations);
  }
}
