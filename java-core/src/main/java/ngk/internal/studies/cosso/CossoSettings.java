package ngk.internal.studies.cosso;

import ngk.internal.data.table.Checks;

/**
 * The options of COSSO.
 *
 * @param interactions whether every pair of columns has a component too
 * @param criterion "bic", or "cv" for the least cross-validated error
 * @param folds more folds than rows means leaving out one row at a time
 * @param budgets ascending bounds M on the sum of the weights, or empty for a default grid
 * @param basisSize the most rows that span the fit, or 0 to choose automatically
 * @param lambda0 the penalty λ₀ in RSS/n + λ₀‖f‖², or NaN to tune it
 */
public record CossoSettings(
    boolean interactions,
    String criterion,
    int folds,
    double[] budgets,
    int basisSize,
    double lambda0,
    long seed) {
  public CossoSettings {
    Checks.require(
        Double.isNaN(lambda0) || (lambda0 >= 1e-12 && lambda0 <= 1e12),
        "lambda0 is %s. Use a value from 1e-12 to 1e12, or leave it out to have it tuned.",
        lambda0);
  }
}
