package ngk.internal.frontend.result;

import java.util.List;

/** Sobol indices with their limits, in descending order of the total index. */
public record SensitivityRecord(
    List<String> variables,
    double[] firstOrder,
    double[] firstOrderLower,
    double[] firstOrderUpper,
    double[] total,
    double[] totalLower,
    double[] totalUpper) {}
