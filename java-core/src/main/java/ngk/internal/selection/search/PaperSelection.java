package ngk.internal.selection.search;

import java.util.SortedMap;
import java.util.TreeMap;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.garrote.GarrotePath;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;

/**
 * The paper's choice: the best point of the garrote's path.
 *
 * @param criterion the criterion at each point of the path
 */
public record PaperSelection(Problem problem, GarrotePath path, double[] criterion, int point)
    implements Selection {
  public static PaperSelection of(Problem problem, Workers workers) {
    Settings s = problem.settings();
    return on(
        problem,
        GarrotePath.of(
            problem.sample(),
            problem.groups(),
            s.plan(problem.rowCount()),
            s.fixed().rho(),
            s.fixed().lambda0(),
            workers),
        workers);
  }

  public static PaperSelection on(Problem problem, GarrotePath path, Workers workers) {
    double[] values = problem.settings().path().criterion().values(path, workers);
    return new PaperSelection(
        problem, path, values, path.lowest(values, problem.settings().limit(problem.rowCount())));
  }

  public Covariance covariance() {
    return path.points().get(point).covariance();
  }

  public double lambda0() {
    return path.start().lambda0();
  }

  @Override
  public int[] variables() {
    return covariance().variables();
  }

  @Override
  public boolean converged() {
    return path.points().get(point).converged() && path.start().converged();
  }

  @Override
  public SortedMap<Integer, int[]> groups() {
    SortedMap<Integer, int[]> groups = new TreeMap<>();
    covariance().components().forEach(c -> groups.put(c.group(), c.variables()));
    return groups;
  }
}
