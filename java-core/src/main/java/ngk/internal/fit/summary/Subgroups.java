package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The rows split by one column: by its levels or its few values, or else at its median. A row with
 * a missing cell is in no subgroup.
 *
 * @param tops each subgroup holds the values above the previous top, up to its top
 */
public record Subgroups(Variable by, double[] tops, List<String> labels) {
  private static final int MOST_VALUES = 5;
  private static final int MOST_LEVELS = 30;

  /** {@code show} formats one of the column's values. */
  public static Subgroups of(Model model, Variable by, DoubleFunction<String> show) {
    Column column = by.column(model);
    double[] sorted = Vectors.sorted(column.observed().values());
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    Checks.require(
        distinct.length > 1 && (!column.isFactor() || distinct.length <= MOST_LEVELS),
        "by needs a column of 2 to %s subgroups, and '%s' has %s. Merge levels, or name another column.",
        MOST_LEVELS,
        by.name(),
        distinct.length);
    if (column.isFactor() || distinct.length <= MOST_VALUES) {
      return new Subgroups(by, distinct, Arrays.stream(distinct).mapToObj(show).toList());
    }
    double cut = Math.min(Vectors.quantile(sorted, 0.5), distinct[distinct.length - 2]);
    return new Subgroups(
        by,
        new double[] {cut, Double.POSITIVE_INFINITY},
        List.of("<= " + show.apply(cut), "> " + show.apply(cut)));
  }

  /** 1 for the values in a subgroup, and otherwise 0. */
  double[] indicator(int group, double[] values) {
    double floor = group == 0 ? Double.NEGATIVE_INFINITY : tops[group - 1];
    return Vectors.map(values, value -> value > floor && value <= tops[group] ? 1 : 0);
  }

  public Population population(Model model, int group) {
    double[] member = indicator(group, by.column(model).values());
    return Population.of(model, Indices.where(member.length, i -> member[i] > 0));
  }
}
