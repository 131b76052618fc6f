package ngk.internal.lasso;

import ngk.internal.data.Checks;

/**
 * The options of the lasso.
 *
 * @param lambdas descending penalties, or empty for a log-spaced grid from λ_max to 1e-4·λ_max
 *     (1e-2·λ_max with more terms than rows)
 * @param nLambdas the length of that grid
 * @param criterion "cv" for the least cross-validated error, or "bic"
 * @param folds more folds than rows means leaving out one row at a time
 */
public record LassoSettings(
    double[] lambdas, int nLambdas, String criterion, int folds, long seed) {
  public LassoSettings {
    for (int i = 0; i < lambdas.length; i++) {
      Checks.require(
          Double.isFinite(lambdas[i]) && lambdas[i] >= 0,
          "lambdas holds %s. Use finite values of at least 0.",
          lambdas[i]);
      Checks.require(
          i == 0 || lambdas[i] <= lambdas[i - 1],
          "lambdas is not descending. Sort it from largest to smallest.");
    }
    Checks.require(nLambdas >= 1, "n_lambdas is %s. Use at least 1.", nLambdas);
    Checks.require(
        "cv".equals(criterion) || "bic".equals(criterion),
        "criterion is '%s'. Use 'cv' or 'bic' for the lasso.",
        criterion);
    Checks.require(folds >= 2, "folds is %s. Use at least 2.", folds);
  }

  public static LassoSettings defaults(long seed) {
    return new LassoSettings(new double[0], 100, "cv", 10, seed);
  }
}
