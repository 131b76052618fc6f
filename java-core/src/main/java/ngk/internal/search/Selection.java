package ngk.internal.search;

import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.data.Checks;
import ngk.internal.garrote.FitCriterion;
import ngk.internal.garrote.GarrotePath;
import ngk.internal.garrote.PathPlan;
import ngk.internal.garrote.PathPoint;
import ngk.internal.inference.Inducing;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.parallel.Workers;

/**
 * The variables that a method chose, and their hyperparameters.
 *
 * @param criterion the criterion at each point of the path
 * @param point the chosen point; for the refined method, the one nearest to its set
 * @param importance by variable; empty for the paper's method, see {@link PaperEvidence}
 * @param downweighted whether outlying rows had lower weights while variables were chosen
 */
public record Selection(
    Problem problem,
    GarrotePath path,
    double[] criterion,
    int point,
    Covariance covariance,
    double lambda0,
    Map<Integer, Double> importance,
    Map<Integer, Double> rejected,
    boolean converged,
    boolean downweighted) {
  public static Selection of(Problem problem, Workers workers) {
    Checks.require(
        problem.columns().length > 0,
        "There is nothing to select: every column is constant or a covariate.");
    Memory.require(problem);
    return problem.settings().refined() ? refined(problem, workers) : paper(problem, workers);
  }

  private static Selection paper(Problem problem, Workers workers) {
    Settings s = problem.settings();
    PathPlan plan = s.plan(problem.sample().count());
    return onPath(
        problem,
        GarrotePath.of(
            problem.sample(), problem.groups(), plan, s.rho(), s.lambda0(), true, workers),
        workers);
  }

  /** The paper's fifth step: the best point of a path. */
  public static Selection onPath(Problem problem, GarrotePath path, Workers workers) {
    double[] values = problem.settings().criterion().values(path, workers);
    int point = path.lowest(values, problem.settings().limit(problem.sample().count()));
    PathPoint chosen = path.points().get(point);
    return new Selection(
        problem,
        path,
        values,
        point,
        chosen.covariance(),
        path.start().lambda0(),
        Map.of(),
        Map.of(),
        chosen.converged() && path.start().converged(),
        false);
  }

  private static Selection refined(Problem problem, Workers workers) {
    Settings s = problem.settings();
    int n = problem.sample().count();
    Refinement.Result result =
        new Refinement(
                problem.groups(),
                problem.unscreened(),
                s.limit(n),
                s.plan(n),
                s.rho(),
                s.lambda0(),
                s.approximates(n),
                s.seed())
            .run(problem.sample(), workers);
    Covariance covariance = result.covariance();
    double lambda0 = result.path().start().lambda0();
    if (s.kernel().linearInScales()) {
      covariance = covariance.withAmplitude(1 / lambda0);
    } else if (Double.isNaN(s.lambda0())) {
      lambda0 =
          1
              / covariance.components().stream()
                  .mapToDouble(Component::amplitude)
                  .max()
                  .orElse(1 / lambda0);
    }
    double[] bic = FitCriterion.BIC.values(result.path());
    return new Selection(
        problem,
        result.path(),
        bic,
        nearest(result.path(), bic, covariance.variables()),
        covariance,
        lambda0,
        result.importance(),
        result.rejected(),
        result.converged(),
        result.downweighted());
  }

  /** The point whose variables differ least from a set; among those, the one of lowest BIC. */
  private static int nearest(GarrotePath path, double[] bic, int[] set) {
    ToDoubleFunction<Integer> distance =
        i -> {
          int[] active = path.points().get(i).covariance().variables();
          return Indices.minus(active, set).length + Indices.minus(set, active).length;
        };
    return IntStream.range(0, bic.length)
        .boxed()
        .min(Comparator.comparingDouble(distance).thenComparingDouble(i -> bic[i]))
        .orElseThrow();
  }

  /** The selected columns' positions in the user's table, ascending. */
  public int[] columns() {
    return Indices.take(problem.columns(), covariance.variables());
  }

  /** The selected variables of each selected group, by the group's number. */
  public SortedMap<Integer, int[]> groups() {
    SortedMap<Integer, int[]> groups = new TreeMap<>();
    if (problem.settings().refined()) {
      for (int group : problem.groups().cover(covariance.variables())) {
        groups.put(group, problem.groups().within(group, covariance.variables()));
      }
    } else {
      covariance.components().forEach(c -> groups.put(c.group(), c.variables()));
    }
    return groups;
  }

  public boolean approximate() {
    return problem.settings().approximates(problem.sample().count());
  }

  /** The inducing rows of an approximate fit; none for an exact one. */
  public int[] inducingRows(Workers workers) {
    return approximate()
        ? Inducing.rows(problem.sample().inputs(), covariance, problem.settings().seed(), workers)
        : new int[0];
  }
}
