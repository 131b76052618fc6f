package ngk.internal.studies.lasso;

import java.util.List;

/**
 * A lasso path and the point chosen on it.
 *
 * @param coefficients points × terms, in the units of the data
 * @param termLevels the level code that each term indicates, or −1 for a numeric column
 * @param df the number of nonzero coefficients
 * @param bic log RSS + df·log(n)/n
 * @param cv the mean squared error on held-out rows; empty unless cross-validated
 * @param converged whether the optimality conditions hold, in every fold as well
 * @param selected the columns with a nonzero term at the chosen point, ascending
 */
public record LassoResult(
    double[] lambdas,
    double[][] coefficients,
    double[] intercepts,
    List<String> termNames,
    int[] termColumns,
    int[] termLevels,
    double[] df,
    double[] rss,
    double[] bic,
    double[] cv,
    boolean[] converged,
    int chosen,
    int[] selected,
    double[] fitted) {
  /** The model at a point, to be given all the columns of the table. */
  public LassoModel model(int point) {
    return new LassoModel(termColumns, termLevels, coefficients[point], intercepts[point])
        .withoutZeros();
  }
}
