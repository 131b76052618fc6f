package ngk.internal.selection.search;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.garrote.FitCriterion;
import ngk.internal.selection.garrote.GarrotePath;

/** The evidence of the paper's method for each variable, as changes in n·BIC. */
public record PaperEvidence(PaperSelection selection) {
  private static final int NEAREST = 3;

  /** For each selected variable, the rise in n·BIC when its scale alone is set to 0. */
  public Map<Integer, Double> importance(Workers workers) {
    int[] variables = selection.covariance().variables();
    Sample sample = selection.path().reduced();
    double chosen = FitCriterion.BIC.values(selection.path())[selection.point()];
    List<Double> without =
        workers.map(
            variables.length,
            i -> {
              Machine fit =
                  Machine.exact(sample, selection.covariance().without(variables[i]), workers);
              return FitCriterion.BIC
                  .formula()
                  .value(selection.path(), fit.misfit(), fit.degreesOfFreedom(), sample.count());
            });
    Map<Integer, Double> importance = new TreeMap<>();
    for (int i = 0; i < variables.length; i++) {
      importance.put(variables[i], sample.count() * (without.get(i) - chosen));
    }
    return importance;
  }

  /**
   * For the next variables to enter the path, the rise in n·BIC at the best point that holds each.
   */
  public Map<Integer, Double> rejected() {
    GarrotePath path = selection.path();
    double[] bic = FitCriterion.BIC.values(path);
    int[] next =
        Indices.first(
            Indices.minus(path.entryOrder(), selection.covariance().variables()), NEAREST);
    Map<Integer, Double> rejected = new TreeMap<>();
    for (int i = 0; i < bic.length; i++) {
      for (int j : Indices.common(next, path.points().get(i).covariance().variables())) {
        rejected.merge(j, path.sample().count() * (bic[i] - bic[selection.point()]), Math::min);
      }
    }
    return rejected;
  }
}
