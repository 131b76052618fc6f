package ngk.internal.fit.summary;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.fit.estimand.Population;
import ngk.internal.data.table.Dependence;
import ngk.internal.fit.posterior.Model;
import java.util.List;

/** The variance that an average has because its people are a sample of more people. */
final class RowSampling {
  private RowSampling() {}

  /**
   * The variance of a signed sum of averages as an estimate for the population from which the rows were
   * drawn. Rows of one cluster were drawn together.
   */
  static double ofPopulation(List<Average> averages, double[] signs, int output) {
    Model model = averages.get(0).people().model();
    Dependence dependence = model.training().dependence();
    double[] influence = new double[model.training().rowCount()];
    double independent = 0;
    for (int a = 0; a < signs.length; a++) {
      Population people = averages.get(a).people();
      double[] terms = Vectors.times(people.weights(), Vectors.shifted(averages.get(a).values(output), -averages.get(a).value(output)));
      double[] headcounts = people.headcounts();
      Vectors.addScaled(influence, signs[a], people.inStoredRows(terms));
      independent += Vectors.sum(Vectors.of(terms.length, i -> terms[i] * terms[i] / headcounts[i]));
    }
    if (dependence.groupings().isEmpty()) {
      return independent;
    }
    double clustered = dependence.groupings().stream()
        .mapToDouble(grouping -> Vectors.sumOfSquares(grouping.sums(influence)) * grouping.levelsPresent() / grouping.labels().size())
        .max().orElseThrow();
    return Math.max(independent, clustered);
  }

  /**
   * The variance that comes from averaging over the stored rows of an approximate fit, and not over all
   * its rows. The stored rows match the means of the model's variables, so over everyone only what is not
   * linear in those counts.
   */
  static double ofStoredRows(Average average, int output) {
    Population people = average.people();
    Model model = people.model();
    if (model.coverage() == 1) {
      return 0;
    }
    Population all = average.estimand().people();
    boolean matched = !model.representation().scoreSums().isEmpty() && all.count() == Population.of(model).count();
    int[] columns = Indices.range(0, matched ? model.requiredCount() : 0);
    double[][] lines = Matrices.stack(
        Inputs.of(Terms.TREND, people.rows().columns(), people.count()).features(columns), Vectors.filled(people.count(), 1));
    double[] roots = Vectors.map(people.weights(), Math::sqrt);
    double[] left = Subspace.spannedBy(Matrices.weighted(lines, roots)).residual(Vectors.times(roots, average.values(output)));
    return (1 - model.coverage()) * Vectors.sumOfSquares(left) * Vectors.sumOfSquares(all.weights());
  }
}
