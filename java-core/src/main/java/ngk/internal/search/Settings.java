package ngk.internal.search;

import java.util.Map;
import java.util.Optional;
import ngk.internal.family.Family;
import ngk.internal.garrote.Criterion;
import ngk.internal.garrote.PathPlan;
import ngk.internal.kernel.Kernel;
import ngk.internal.screen.Screen;

/**
 * The checked options of a fit. Columns are positions in the table.
 *
 * @param lambdas descending, or none for the default grid
 * @param gridLength 0 for the method's default
 * @param rho NaN to estimate it, and likewise {@code lambda0}
 * @param maxSelected 0 for half the rows
 * @param groups each group's columns by its name; empty without groups
 * @param keep how many columns screening keeps; 0 for no screening, −1 for n / log n
 */
public record Settings(
    Family family,
    Kernel kernel,
    boolean refined,
    Criterion criterion,
    double[] lambdas,
    int gridLength,
    double rho,
    double lambda0,
    int maxSelected,
    int[] covariates,
    Map<String, int[]> groups,
    Screen screen,
    int keep,
    Optional<Boolean> approximate,
    double tolerance,
    int maxIterations,
    long seed) {
  /** The refined method reads only the order of entry from the path, so a short one serves. */
  private static final int REFINED_PATH_VARIABLES = 20;

  public Settings withMaxSelected(int limit) {
    return new Settings(
        family,
        kernel,
        refined,
        criterion,
        lambdas,
        gridLength,
        rho,
        lambda0,
        limit,
        covariates,
        groups,
        screen,
        keep,
        approximate,
        tolerance,
        maxIterations,
        seed);
  }

  public int limit(int rows) {
    return maxSelected > 0 ? maxSelected : Math.max(1, rows / 2);
  }

  PathPlan plan(int rows) {
    int length = gridLength > 0 ? gridLength : refined ? 20 : 50;
    int limit = refined ? Math.min(limit(rows), REFINED_PATH_VARIABLES) : limit(rows);
    return new PathPlan(lambdas, length, limit, tolerance, maxIterations);
  }

  boolean approximates(int rows) {
    int exact = kernel.linearInScales() ? Refinement.EXACT_FEATURE_ROWS : Refinement.EXACT_ROWS;
    return refined && approximate.orElse(rows > exact);
  }
}
