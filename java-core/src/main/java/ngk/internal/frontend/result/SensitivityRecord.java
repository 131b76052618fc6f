package ngk.internal.frontend.result;

import java.util.List;

/**
 * Sobol indices with their limits, in descending order of the total index.
 *
 * @param scale what the variance is of, such as "log odds"
 * @param uniform the variables that were taken to be uniform over their range
 */
public record SensitivityRecord(
    List<String> variables,
    double[] firstOrder,
    double[] firstOrderLower,
    double[] firstOrderUpper,
    double[] total,
    double[] totalLower,
    double[] totalUpper,
    String scale,
    List<String> uniform) {}
