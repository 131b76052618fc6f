package ngk.internal.fit.estimation;

import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;

/**
 * The path that the default method reports. It is {@link BreimanGarrote Breiman's garrote} on the
 * final fit, in which the variables' fitted contributions are the regressors.
 *
 * <p>The degrees of freedom and BIC are those of that regression. They take the contributions as
 * given, so they leave out what the final fit spent on the contributions' shapes.
 *
 * @param variables the selected variables, and then the most probable of the others
 * @param scales for each λ, those variables' garrote multipliers times their scales
 * @param df the number of unpenalised coefficients and of nonzero multipliers
 * @param rss the weighted sum of squared working residuals, from a sample of rows if they are many
 * @param chosen the first point at which every selected variable's multiplier is at least one half
 */
public record FinalPath(
    int[] variables,
    double[] lambdas,
    double[][] scales,
    double[] df,
    double[] rss,
    double[] bic,
    int chosen) {
  /** How many of the unselected variables the path shows. */
  private static final int REJECTED = 5;

  public static FinalPath of(
      DefaultSelection selection,
      FinalFit fit,
      KernelScales kernel,
      Contributions contributions,
      Workers workers) {
    Problem problem = selection.problem();
    int[] rejected = selection.mostProbableOthers(REJECTED);
    BreimanGarrote garrote =
        BreimanGarrote.of(
            contributions,
            problem.table().columns(rejected).stream()
                .map(column -> column.rows(contributions.rows()))
                .toList(),
            problem.settings().plan(problem.rowCount()),
            workers);
    int n = problem.rowCount();
    double[] selected = kernel.ofSelected();
    // A rejected variable has no scale, so it gets its variance times the selected variables' ratio
    // of scale to variance.
    double perVariance =
        selected.length == 0
            ? n
            : Vectors.sum(selected) / (Vectors.sum(contributions.variances()) + 1e-12);
    double[] units =
        Vectors.of(
            garrote.variances().length,
            j -> j < selected.length ? selected[j] : perVariance * garrote.variances()[j]);
    double[][] multipliers = garrote.multipliers();
    int unpenalised = Matrices.flatten(fit.model().fixedEffects()).length;
    double[] df =
        Vectors.of(
            multipliers.length,
            i -> unpenalised + Indices.where(units.length, j -> multipliers[i][j] > 0).length);
    double[] rss =
        Vectors.map(
            garrote.misfit(),
            misfit -> Math.max(Double.MIN_NORMAL, misfit * n * fit.machine().dispersion()));
    return new FinalPath(
        Indices.join(selection.variables(), rejected),
        garrote.lambdas(),
        Matrices.eachTimes(multipliers, units),
        df,
        rss,
        Vectors.of(df.length, i -> Math.log(rss[i]) + df[i] * Math.log(n) / n),
        garrote.chosen());
  }
}
