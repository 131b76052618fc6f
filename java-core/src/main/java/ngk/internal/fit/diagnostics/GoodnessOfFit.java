package ngk.internal.fit.diagnostics;

import java.util.List;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.GivenRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * How well a final fit describes the rows as the user gave them.
 *
 * @param rows the fit's predictor on those rows
 * @param sigma the standard deviation of the residuals, or the root of the family's dispersion
 * @param logLikelihood at the fitted mean, with any random effects and serial noise integrated out
 * @param parameters the degrees of freedom of the log likelihood
 * @param nonProportional the tests of proportional hazards, the most significant first
 */
public record GoodnessOfFit(
    GivenRows rows,
    double sigma,
    double logLikelihood,
    double parameters,
    List<Proportionality> nonProportional) {
  /** {@code table} is the user's, and {@code distinct} maps its rows to those that were fitted. */
  public static GoodnessOfFit of(
      Dataset table, DistinctRows distinct, WeightType type, FinalFit fit, Workers workers) {
    GivenRows rows = GivenRows.of(table, distinct, fit, workers);
    int[] used = Indices.where(table.rowCount(), i -> table.weights()[i] > 0);
    Dataset weighted = table.withColumns(List.of()).weighted(table.weights());
    MarginalLikelihood likelihood =
        table.dependence().any()
            ? MarginalLikelihood.of(fit, distinct.table(), workers)
            : new MarginalLikelihood(
                -fit.noise().deviance(weighted, Matrices.columns(rows.eta(), used), type) / 2,
                fit.df() + fit.model().family().ownParameters());
    return new GoodnessOfFit(
        rows,
        fit.noise()
            .residualSd(
                fit.rows(), type == WeightType.PRECISION ? Vectors.mean(weighted.weights()) : 1),
        likelihood.log(),
        likelihood.df(),
        Proportionality.of(fit.model(), workers));
  }
}
