package ngk.internal.problem;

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
 * @param fdr NaN to select above one half
 * @param covariates the columns with an unpenalised line, which the forced ones have too
 * @param forced the columns that are always selected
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
    double fdr,
    int[] covariates,
    int[] forced,
    Map<String, int[]> groups,
    Screen screen,
    int keep,
    Optional<Boolean> approximate,
    boolean background,
    double tolerance,
    int maxIterations,
    long seed) {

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
        fdr,
        covariates,
        forced,
        groups,
        screen,
        keep,
        approximate,
        background,
        tolerance,
        maxIterations,
        seed);
  }

  public int limit(int rows) {
    return maxSelected > 0 ? maxSelected : Math.max(1, rows / 2);
  }

  public PathPlan plan(int rows) {
    return new PathPlan(
        lambdas,
        gridLength > 0 ? gridLength : refined ? 20 : 50,
        limit(rows),
        tolerance,
        maxIterations);
  }

  public boolean approximates(int rows) {
    return refined && approximate.orElse(rows > kernel.exactRows());
  }
}
