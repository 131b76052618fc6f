package ngk.internal.fit.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import ngk.internal.data.table.WeightedQuantiles;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The people split by one variable: by its levels or its few values, or else at its median. A row
 * with a missing cell is in no subgroup.
 *
 * @param tops each subgroup holds the values above the previous top, up to its top
 */
public record Subgroups(Variable by, double[] tops) {
  public static final int MOST_LEVELS = 30;
  private static final int MOST_VALUES = 5;

  /** The subgroups, or empty if the variable has only one value or too many levels. */
  public static Optional<Subgroups> of(Model model, Variable by) {
    WeightedQuantiles all = Population.of(model).distribution(by.observed());
    double[] distinct = all.distinct();
    if (distinct.length < 2 || (by.observed().isFactor() && distinct.length > MOST_LEVELS)) {
      return Optional.empty();
    }
    if (by.observed().isFactor() || distinct.length <= MOST_VALUES) {
      return Optional.of(new Subgroups(by, distinct));
    }
    double cut = Math.min(all.at(0.5), distinct[distinct.length - 2]);
    return Optional.of(new Subgroups(by, new double[] {cut, Double.POSITIVE_INFINITY}));
  }

  public int count() {
    return tops.length;
  }

  /** {@code show} formats one of the variable's values. */
  public List<String> labels(DoubleFunction<String> show) {
    return Double.isFinite(tops[tops.length - 1])
        ? Arrays.stream(tops).mapToObj(show).toList()
        : List.of("<= " + show.apply(tops[0]), "> " + show.apply(tops[0]));
  }

  /** 1 for the values in a subgroup, and otherwise 0. */
  public double[] indicator(int group, double[] values) {
    double floor = group == 0 ? Double.NEGATIVE_INFINITY : tops[group - 1];
    return Vectors.map(values, value -> value > floor && value <= tops[group] ? 1 : 0);
  }

  public Population population(Model model, int group) {
    double[] member = indicator(group, by.observed().values());
    return Population.where(model, row -> member[row] > 0);
  }
}
