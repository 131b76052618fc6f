package ngk.internal.selection.search;

import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.local.LocalScales;
import ngk.internal.model.local.LocalSearch;
import ngk.internal.model.local.ResidualRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.propose.Residuals;

/**
 * What a search on many rows finds of local detail, which its terms are too coarse to follow.
 *
 * @param kernel the variables and scales from which the final fit's detail starts; none if the
 *     residuals show no detail
 * @param certain the variables that matter in the detail beyond doubt, although no term holds them
 * @param explainsOutliers whether the detail shows with every outlier at its full weight
 */
public record DetailSearch(Optional<Component> kernel, int[] certain, boolean explainsOutliers) {
  private static final DetailSearch NONE = new DetailSearch(Optional.empty(), new int[0], false);

  /** The detail starts from at most this many of the strongest variables. */
  private static final int MOST_VARIABLES = 24;

  /**
   * Whether a fit may have a detail. Dependent rows and surveys have none, since their neighbours
   * share noise. Nor has a fit with groups or monotone effects, which the detail would not respect.
   */
  public static boolean applies(Problem problem) {
    return problem.settings().kernel().adaptive()
        && problem.settings().approximates(problem.rowCount())
        && problem.settings().fixed().lambda0().isEmpty()
        && problem.settings().roles().groups().isEmpty()
        && problem.settings().roles().monotone().isEmpty()
        && !problem.table().dependence().any()
        && !problem.table().dependence().survey().any();
  }

  /**
   * Searches the residuals of the fits of the best terms, which hold the {@code included}
   * variables.
   */
  static DetailSearch of(
      Problem problem,
      List<WorkingModel> fits,
      int[] included,
      double[] strengths,
      Workers workers) {
    if (!applies(problem) || included.length == 0) {
      return NONE;
    }
    int[] strongest =
        Indices.take(included, Indices.largest(Vectors.take(strengths, included), MOST_VARIABLES));
    DetailSearch plain = among(problem, residuals(fits, false), strongest, true, workers);
    return !plain.explainsOutliers && fits.get(0).weights().hasOutliers()
        ? among(problem, residuals(fits, true), strongest, false, workers)
        : plain;
  }

  private static DetailSearch among(
      Problem problem, ResidualRows rows, int[] strongest, boolean withOutliers, Workers workers) {
    LocalScales scales = LocalScales.of(rows, Indices.union(strongest), workers);
    LocalSearch found =
        LocalSearch.from(scales, rows, Indices.range(0, problem.columns().length), workers);
    return found.scales().hasStructure()
        ? new DetailSearch(
            Optional.of(found.scales().kernel()),
            found.certain(),
            withOutliers && found.scales().isClear())
        : NONE;
  }

  /**
   * The fits' residuals, without the weights for unequal noise, for which detail would pass.
   * Outliers have their weights if {@code robust}.
   */
  private static ResidualRows residuals(List<WorkingModel> fits, boolean robust) {
    double[][] values = new double[fits.size()][];
    double[][] precisions = new double[fits.size()][];
    for (int k = 0; k < values.length; k++) {
      Residuals residuals = fits.get(k).residuals();
      double[] weights = residuals.weights();
      double[] ofNoise =
          robust ? fits.get(k).weights().precisions() : fits.get(k).weights().factors();
      values[k] =
          Vectors.of(weights.length, i -> weights[i] > 0 ? residuals.scores()[i] / weights[i] : 0);
      precisions[k] = Vectors.of(weights.length, i -> weights[i] / ofNoise[i]);
    }
    return new ResidualRows(fits.get(0).sample().inputs(), values, precisions);
  }
}
