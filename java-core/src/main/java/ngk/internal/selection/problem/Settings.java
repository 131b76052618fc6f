package ngk.internal.selection.problem;

import java.util.Map;
import java.util.Optional;
import ngk.internal.model.family.Family;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.selection.garrote.Criterion;
import ngk.internal.selection.garrote.PathPlan;
import ngk.internal.selection.screen.Screen;

/**
 * The checked options of a fit. Columns are positions in the table.
 *
 * @param refined whether the method is the default one, and not the paper's
 * @param approximate empty to decide by the number of rows
 */
public record Settings(
    Family family,
    Kernel kernel,
    boolean refined,
    Roles roles,
    Optional<Screening> screening,
    FixedScales fixed,
    Cutoff cutoff,
    PathOptions path,
    Optional<Boolean> approximate,
    boolean background,
    long seed) {
  /**
   * The columns that are not ordinary candidates.
   *
   * @param covariates the columns with an unpenalised linear effect, which the forced columns have
   *     too unless they are monotone
   * @param forced the columns that are always selected
   * @param groups each group's columns by its name; empty without groups
   * @param monotone for each column whose effect may only rise or only fall, 1 or −1
   */
  public record Roles(
      int[] covariates, int[] forced, Map<String, int[]> groups, Map<Integer, Integer> monotone) {}

  /** A marginal screen, and how many columns it keeps if the user has said. */
  public record Screening(Screen screen, Optional<Integer> keep) {}

  /** The common scale ρ and the ridge λ0, where the user has fixed them. */
  public record FixedScales(Optional<Double> rho, Optional<Double> lambda0) {}

  /** Where the selection ends: at a false discovery rate, and at a number of variables. */
  public record Cutoff(Optional<Double> fdr, Optional<Integer> most) {}

  /**
   * How the garrote's path is solved, and how the paper's method picks a point of it.
   *
   * @param lambdas descending, or none for a grid of this {@code length}
   */
  public record PathOptions(
      Criterion criterion, double[] lambdas, int length, double tolerance, int maxIterations) {}

  public Settings selectingAtMost(int most) {
    return new Settings(
        family,
        kernel,
        refined,
        roles,
        screening,
        fixed,
        new Cutoff(cutoff.fdr, Optional.of(most)),
        path,
        approximate,
        background,
        seed);
  }

  /** The most variables that a fit to this many rows may select. */
  public int limit(int rows) {
    return cutoff.most.orElse(Math.max(1, rows / 2));
  }

  /** The most columns that screening leaves to a fit to this many rows. */
  public int screenedTo(int rows) {
    return screening
        .map(screen -> screen.keep.orElseGet(() -> Screen.defaultKeep(rows)))
        .orElse(Integer.MAX_VALUE);
  }

  public PathPlan plan(int rows) {
    return new PathPlan(path.lambdas, path.length, limit(rows), path.tolerance, path.maxIterations);
  }

  public boolean approximates(int rows) {
    return refined && approximate.orElse(rows > kernel.exactRows());
  }
}
