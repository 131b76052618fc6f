package ngk.internal.studies.cosso;

import java.util.List;

/**
 * A COSSO path and the point chosen on it. Constant columns have no component.
 *
 * @param weights θ, points × components
 * @param df the trace of the refit's hat matrix, with 1 for the intercept
 * @param bic log RSS + df·log(n)/n
 * @param criterion what chose the point: the mean squared error on held-out rows, or {@link
 *     ChargedBic}
 * @param converged whether the weights meet their optimality conditions, in every fold as well
 * @param selected the columns of the components with weight at the chosen point, ascending
 */
public record CossoResult(
    List<String> componentNames,
    double[] budgets,
    double[][] weights,
    double[] rss,
    double[] df,
    double[] bic,
    double[] criterion,
    boolean[] converged,
    int chosen,
    double lambda0,
    int[] selected,
    double[] fitted,
    CossoModel model) {}
