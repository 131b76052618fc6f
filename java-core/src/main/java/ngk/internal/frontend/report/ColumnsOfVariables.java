package ngk.internal.frontend.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.Selection;

/**
 * Restates what is known of a problem's variables for the columns of the user's table.
 *
 * @param names the names of all the table's columns
 */
record ColumnsOfVariables(Selection selection, List<String> names) {
  private Problem problem() {
    return selection.problem();
  }

  List<String> named(int[] variables) {
    return Lists.take(names, Indices.take(problem().columns(), variables));
  }

  /** Each column's scale. */
  double[] scales(Covariance covariance) {
    return covariance.renumbered(j -> problem().columns()[j]).scales(names.size());
  }

  /** The rejected variables, in ascending order of loss. */
  FitRecord.Rejected rejected(Map<Integer, Double> losses) {
    int[] nearest =
        losses.keySet().stream()
            .sorted(Comparator.comparing(losses::get))
            .mapToInt(Integer::intValue)
            .toArray();
    return new FitRecord.Rejected(
        named(nearest), Arrays.stream(nearest).mapToDouble(losses::get).toArray());
  }

  /** The selected groups, each with its weight ρ_g. */
  FitRecord.Groups groups(Covariance covariance, double lambda0) {
    Map<Integer, int[]> active = problem().groupNames().isEmpty() ? Map.of() : selection.groups();
    return new FitRecord.Groups(
        active.keySet().stream().map(problem().groupNames()::get).toList(),
        active.keySet().stream()
            .mapToDouble(g -> weight(covariance, lambda0, g, active.get(g)))
            .toArray(),
        active.values().stream().mapToInt(members -> members.length).toArray(),
        named(active.values().stream().flatMapToInt(Arrays::stream).toArray()));
  }

  /**
   * A group's weight, which is the largest of several if some of its variables have separate
   * kernels.
   */
  private double weight(Covariance covariance, double lambda0, int group, int[] members) {
    return covariance.components().stream()
        .filter(
            c ->
                problem().groups().isAdditive(c)
                    ? Indices.find(members, c.variables()[0]) >= 0
                    : c.group() == group)
        .mapToDouble(c -> lambda0 * c.amplitude())
        .max()
        .orElse(1);
  }
}
