package ngk.internal.selection.garrote;

import java.util.List;
import ngk.internal.numerics.parallel.Workers;

/** A rule that scores the points of a path; lower is better. */
public interface Criterion {
  String name();

  double[] values(GarrotePath path, Workers workers);

  /** Returns every criterion. The folds and the seed are for cross-validation. */
  static List<Criterion> all(int folds, long seed) {
    return List.of(
        FitCriterion.BIC, FitCriterion.CP, FitCriterion.GCV, new CrossValidation(folds, seed));
  }
}
