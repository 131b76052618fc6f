package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.fit.correction.Variance;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;

/** The variance that an average has because its people are a sample of more people. */
final class RowSampling {
  private RowSampling() {}

  /**
   * Each stored row's influence on a signed sum of averages, as one of the people who are averaged.
   */
  static double[] influence(List<Average> averages, double[] signs, int output) {
    double[][] each =
        Matrices.of(
            signs.length,
            a -> averages.get(a).people().inStoredRows(terms(averages.get(a), output)));
    return Matrices.combine(each, signs, each[0].length);
  }

  private static double[] terms(Average average, int output) {
    return Vectors.times(
        average.people().weights(),
        Vectors.shifted(average.values(output), -average.value(output)));
  }

  /**
   * The variance of a signed sum of averages as an estimate for the population from which the rows
   * were drawn. The rows of a subject were drawn together, and so were rows that are close in time.
   * A survey's design-based variance holds this part already.
   */
  static Variance ofPopulation(List<Average> averages, double[] signs, int output) {
    Dependence dependence = averages.get(0).people().model().training().dependence();
    if (dependence.survey().any()) {
      return Variance.known(0);
    }
    double independent = 0;
    for (Average average : averages) {
      double[] terms = terms(average, output);
      double[] headcounts = average.people().headcounts();
      independent +=
          Vectors.sum(Vectors.of(terms.length, i -> terms[i] * terms[i] / headcounts[i]));
    }
    double[] influence = influence(averages, signs, output);
    Stream<Grouping> groupings =
        dependence.groupings().isEmpty() && dependence.correlated()
            ? Stream.of(blocks(dependence))
            : dependence.groupings().stream();
    return Stream.concat(
            Stream.of(Variance.known(independent)),
            groupings.map(grouping -> clustered(grouping, influence)))
        .max(Comparator.comparingDouble(Variance::value))
        .orElseThrow();
  }

  /** An approximate fit holds only some of the levels, which represent the others. */
  private static Variance clustered(Grouping grouping, double[] influence) {
    double levels = grouping.levelsPresent();
    double df = Math.max(1, levels - 1);
    return new Variance(
        Vectors.sumOfSquares(grouping.sums(influence))
            * levels
            / df
            * levels
            / grouping.labels().size(),
        df);
  }

  /** The periods or regions of rows with correlated noise, as a grouping. */
  private static Grouping blocks(Dependence dependence) {
    int[] ids = dependence.blocks();
    return new Grouping(
        "block", ids, Collections.nCopies(Arrays.stream(ids).max().orElse(0) + 1, ""), List.of());
  }

  /**
   * The variance that comes from averaging over the stored rows of an approximate fit, and not over
   * all its rows. The stored rows are weighted to match the means of the model's variables. So in
   * an average over everyone, the part of the values that is linear in those variables adds no
   * variance.
   */
  static double ofStoredRows(Average average, int output) {
    Population people = average.people();
    Model model = people.model();
    if (model.coverage() == 1) {
      return 0;
    }
    Population all = average.estimand().people();
    boolean matched =
        !model.representation().scoreSums().isEmpty()
            && all.count() == Population.of(model).count();
    int[] moved =
        average.estimand().changes().stream()
            .map(change -> change.columns().keySet().stream().mapToInt(j -> j).toArray())
            .reduce(Indices::common)
            .orElseThrow();
    // The values do not depend on the observed columns that every change replaces.
    int[] columns = Indices.minus(Indices.range(0, matched ? model.requiredCount() : 0), moved);
    double[][] lines =
        Matrices.stack(
            Inputs.of(Terms.TREND, people.rows().columns(), people.count()).features(columns),
            Vectors.filled(people.count(), 1));
    double[] roots = Vectors.map(people.weights(), Math::sqrt);
    double[] left =
        Subspace.spannedBy(Matrices.weighted(lines, roots))
            .residual(Vectors.times(roots, average.values(output)));
    return (1 - model.coverage())
        * Vectors.sumOfSquares(left)
        * Vectors.sumOfSquares(all.weights());
  }
}
