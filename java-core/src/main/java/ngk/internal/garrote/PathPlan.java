package ngk.internal.garrote;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.linalg.Vectors;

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
    double[] grid = lambdas;
    if (grid.length == 0) {
      double largest = garrote.largestLambda();
      grid = Vectors.logSpaced(largest, SMALLEST_SHARE * largest, length);
    }
    PathSolver solver = new PathSolver(garrote, tolerance, maxIterations);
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
