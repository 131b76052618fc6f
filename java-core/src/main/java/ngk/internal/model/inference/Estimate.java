package ngk.internal.model.inference;

import java.util.List;
import ngk.internal.model.kernel.Covariance;

/**
 * Hyperparameters and the restricted deviance there.
 *
 * @param predictors η for each block of rows
 */
public record Estimate(
    Covariance covariance, double deviance, List<double[][]> predictors, boolean converged) {
  /** The estimate that gives no starting point. */
  public static final Estimate NONE =
      new Estimate(Covariance.EMPTY, Double.POSITIVE_INFINITY, List.of(), false);

  double[][] predictor(int block, Sample sample) {
    return predictors.isEmpty() ? sample.start() : predictors.get(block);
  }
}
