package ngk.internal.selection.garrote;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ngk.internal.data.table.Checks;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Start;
import ngk.internal.model.kernel.Groups;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The solutions along λ, with the kernel machine's fit at each.
 *
 * @param reduced the sample, compressed if the kernel allows
 * @param misfit the residual sum of squares, or for two classes the deviance
 * @param dispersion σ² as the initial fit estimates it
 */
public record GarrotePath(
    Sample sample,
    Sample reduced,
    Groups groups,
    Start start,
    PathPlan plan,
    List<PathPoint> points,
    double[] misfit,
    double[] df,
    double dispersion) {
  /** Steps 1 to 4 of the paper. An empty ρ or λ0 is estimated. */
  public static GarrotePath of(
      Sample sample,
      Groups groups,
      PathPlan plan,
      Optional<Double> rho,
      Optional<Double> lambda0,
      Workers workers) {

    int[] variables = groups.variables();
    Sample reduced = sample.compressed(variables, workers);
    Start start = Start.estimate(reduced, variables, rho, lambda0, workers);
    Machine initial = start.machine(reduced, variables, workers);
    Garrote garrote = new Garrote(initial, initial.response(0), start.lambda0(), groups, workers);
    return measured(sample, reduced, groups, start, plan, plan.solve(garrote), initial, workers);
  }

  /** The path for another response, with α and λ0 held at those of {@code initial}. */
  public GarrotePath withResponse(double[] y, Machine initial, double lambda0, Workers workers) {
    Sample other = sample.withResponse(y);
    Garrote garrote =
        new Garrote(
            initial,
            Vectors.times(initial.rootPrecisions(0), Vectors.plus(y, -1, sample.offset())),
            lambda0,
            groups,
            workers);
    Start held = new Start(start.rho(), lambda0, true);
    return measured(
        other,
        other,
        groups,
        held,
        plan,
        plan.solve(garrote, initial.covariance()),
        initial,
        workers);
  }

  private static GarrotePath measured(
      Sample sample,
      Sample reduced,
      Groups groups,
      Start start,
      PathPlan plan,
      List<PathPoint> points,
      Machine initial,
      Workers workers) {
    double[] misfit = new double[points.size()];
    double[] df = new double[points.size()];
    workers.forEach(
        points.size(),
        i -> {
          Machine machine = Machine.exact(reduced, points.get(i).covariance(), workers);
          misfit[i] = Math.max(machine.misfit(), Double.MIN_NORMAL);
          df[i] = machine.degreesOfFreedom();
        });
    return new GarrotePath(
        sample, reduced, groups, start, plan, points, misfit, df, initial.dispersion());
  }

  public double[] lambdas() {
    return points.stream().mapToDouble(PathPoint::lambda).toArray();
  }

  /** The variables in the order in which they enter; larger scales first within one point. */
  public int[] entryOrder() {
    Set<Integer> order = new LinkedHashSet<>();
    for (PathPoint point : points) {
      int[] variables = point.covariance().variables();
      double[] scales = point.covariance().scales(sample.inputs().variableCount());
      for (int i : Indices.largest(Vectors.take(scales, variables), variables.length)) {
        order.add(variables[i]);
      }
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The first point with the lowest value among those with at most {@code limit} variables. */
  public int lowest(double[] values, int limit) {
    int best = -1;
    for (int i = 0; i < values.length; i++) {
      if (points.get(i).size() <= limit && (best < 0 || values[i] < values[best])) {
        best = i;
      }
    }
    Checks.require(
        best >= 0,
        "Every value of lambdas selects more than max_selected = %s variables. Add larger"
            + " values to lambdas, or raise max_selected.",
        limit);
    return best;
  }
}
