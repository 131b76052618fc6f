package ngk.internal.frontend.result;

import java.util.List;

/** The conditions of the lasso and of NGK, and the two fits. */
public record IncoherenceRecord(
    double ngk,
    double lambda,
    double lambda0,
    double[] lambdas,
    double[] overLambda,
    double[] lambda0s,
    double[] overLambda0,
    double lasso,
    List<String> active,
    FitRecord ngkFit,
    LassoRecord lassoFit,
    List<String> warnings) {}
