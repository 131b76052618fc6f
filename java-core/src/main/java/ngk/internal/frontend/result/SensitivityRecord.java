package ngk.internal.frontend.result;

import java.util.List;

/** Sobol indices with their limits, those of the largest total first. */
public record SensitivityRecord(
    List<String> variables,
    double[] firstOrder,
    double[] firstOrderLower,
    double[] firstOrderUpper,
    double[] total,
    double[] totalLower,
    double[] totalUpper) {}
