package ngk;

/**
 * One variable's Sobol indices: its shares of the fitted function's variance, if all columns varied
 * independently.
 *
 * @param variable a selected variable, a covariate or "background"
 * @param firstOrder the share that it explains alone
 * @param firstOrderLower the lower limit of the first-order share
 * @param firstOrderUpper the upper limit of the first-order share
 * @param total the share with all its interactions
 * @param totalLower the lower limit of the total share
 * @param totalUpper the upper limit of the total share
 */
public record Sensitivity(
    String variable,
    double firstOrder,
    double firstOrderLower,
    double firstOrderUpper,
    double total,
    double totalLower,
    double totalUpper) {}
