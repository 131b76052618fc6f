package ngk.internal.fit.estimation;

import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.model.inference.Inducing;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;

/**
 * The weight of each column in the background.
 *
 * <p>A column's weight is 0 if it is selected, monotone or left out.
 */
public final class BackgroundWeights {
  /**
   * A column's weight is this constant, plus its inclusion probability, plus half the probability
   * of its marginal association with the response.
   */
  private static final double LEAST = 0.05;

  /** The prior log odds against a column's marginal association with the response. */
  private static final double PRIOR_LOG_ODDS_AGAINST = 4;

  /**
   * The weight of a column that describes a survey's clusters is multiplied by this, or it would
   * fit their own noise.
   */
  private static final double OF_CLUSTERS = 1e-3;

  /** The most cells that a model keeps, which bounds the size of its file. */
  private static final int MOST_CELLS = 600_000;

  /** The number of rows on which a column's commonest value is counted. */
  private static final int ROWS = 200;

  private BackgroundWeights() {}

  /** The weight of each variable of the problem, which is larger where the response suggests so. */
  public static double[] of(DefaultSelection selection) {
    return of(selection, 1);
  }

  /**
   * Weights that do not look at the response. On a wide table, thousands of weights that each
   * follow the response a little would together fit its noise, and the evidence and the
   * leave-one-out errors would take that for signal.
   */
  public static double[] blind(DefaultSelection selection) {
    return of(selection, 0);
  }

  private static double[] of(DefaultSelection selection, double trust) {
    Problem problem = selection.problem();
    double[] weights = new double[problem.columns().length];
    if (!problem.settings().background()) {
      return weights;
    }
    int[] selected = selection.variables();
    for (int j :
        Indices.minus(
            Indices.range(0, weights.length), Indices.union(selected, problem.monotone()))) {
      Column column = problem.table().columns().get(j);
      // A close correlate of a selected variable has a low probability, and still steadies a
      // prediction.
      double associated = 1 / (1 + Math.exp(PRIOR_LOG_ODDS_AGAINST - selection.marginal()[j] / 2));
      weights[j] =
          (LEAST + trust * (selection.inclusion().probabilities()[j] + associated / 2))
              * diversity(column)
              * (problem.table().dependence().survey().isDescribedBy(column) ? OF_CLUSTERS : 1);
    }

    int rows = problem.rowCount();
    int most = problem.settings().approximates(rows) ? Inducing.limit(rows) / 4 : MOST_CELLS / rows;
    return thinned(weights, most);
  }

  /**
   * A multiplier of a column's weight: 1 for most columns, and 4p(1 − p) if a share p above one
   * half has one value. Standardising gives a rare indicator huge values, which would otherwise
   * drown the other columns.
   */
  private static double diversity(Column column) {
    double[] sorted = Vectors.sorted(RowSampler.fair(column.values(), ROWS));
    double median = sorted[sorted.length / 2];
    double share =
        Math.max(
            0.5,
            Indices.where(sorted.length, i -> sorted[i] == median).length / (sorted.length + 1.0));
    return 4 * share * (1 - share);
  }

  /**
   * A systematic sample of at most {@code most} columns in proportion to their weights, in which a
   * sampled column also takes the weight of the columns that were skipped before it. Keeping only
   * the most probable columns would fit the noise.
   */
  private static double[] thinned(double[] weights, int most) {
    if (Indices.where(weights.length, j -> weights[j] > 0).length <= most) {
      return weights;
    }
    double step = Vectors.sum(weights) / most;
    double[] kept = new double[weights.length];
    double passed = 0;
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] >= step) {
        kept[j] = weights[j];
      } else {
        passed += weights[j];
        kept[j] = passed >= step ? step : 0;
        passed -= kept[j];
      }
    }
    return kept;
  }
}
