package ngk.internal.studies.lasso;

/**
 * The options of the lasso.
 *
 * @param lambdas descending penalties, or empty for a log-spaced grid from λ_max to 1e-4·λ_max
 *     (1e-2·λ_max with more terms than rows)
 * @param nLambdas the length of the default grid
 * @param criterion "cv" for the least cross-validated error, or "bic"
 * @param folds more folds than rows means leaving out one row at a time
 */
public record LassoSettings(
    double[] lambdas, int nLambdas, String criterion, int folds, long seed) {}
