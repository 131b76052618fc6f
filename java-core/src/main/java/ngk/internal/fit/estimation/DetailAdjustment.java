package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.Optional;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.local.Detail;
import ngk.internal.model.local.Embedding;
import ngk.internal.model.local.LocalProcess;
import ngk.internal.model.local.ResidualRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Adjusts the coefficients of the covariates and forced columns for the local detail. The main
 * function is fitted first, so a treatment would otherwise keep the credit for any detail that goes
 * with it. The adjustment is the generalised least squares fit of the main function's residuals,
 * under the covariance V of the detail and the noise.
 */
final class DetailAdjustment {
  /**
   * Each coefficient costs a pass over the neighbours, so only the last few are adjusted. Forced
   * columns come last.
   */
  private static final int MOST_COEFFICIENTS = 8;

  /** A ridge of this share of a term's weighted sum of squares keeps the equations solvable. */
  private static final double SLIGHT = 1e-6;

  private DetailAdjustment() {}

  /** The main fit with its coefficients adjusted, or nothing if it has only an intercept. */
  static Optional<Machine> of(Machine machine, DetailRows rows, Component kernel, Workers workers) {
    double[][] design = machine.sample().design();
    int predictors = machine.eta().length;
    int first = Math.max(1, design.length - Math.max(1, MOST_COEFFICIENTS / predictors));
    if (first == design.length) {
      return Optional.empty();
    }
    double[][] terms =
        Matrices.columns(Arrays.copyOfRange(design, first, design.length), rows.rows());
    double[][] steps = Matrices.zeros(predictors, design.length);
    for (int k = 0; k < predictors; k++) {
      double[][] solved = solved(terms, rows, k, kernel, workers);
      double[][] information = Matrices.of(terms.length, t -> Matrices.times(terms, solved[t]));
      for (int t = 0; t < terms.length; t++) {
        information[t][t] +=
            SLIGHT
                * Vectors.dot(rows.residuals().precisions()[k], Vectors.times(terms[t], terms[t]));
      }
      double[] scores = Matrices.times(solved, rows.residuals().values()[k]);
      Vectors.put(
          steps[k],
          Indices.range(first, design.length),
          SmallCholesky.ifPositiveDefinite(information)
              .map(factor -> factor.solve(scores))
              .orElseGet(() -> new double[scores.length]));
    }
    return Optional.of(machine.withFixedEffectsMoved(steps));
  }

  /** V⁻¹ times each term, which is the term's held-out error over that error's variance. */
  private static double[][] solved(
      double[][] terms, DetailRows rows, int predictor, Component kernel, Workers workers) {
    double[] precisions = rows.residuals().precisions()[predictor];
    double[] each = rows.each()[predictor];
    LocalProcess.HeldOut heldOut =
        Detail.of(
                new Embedding(rows.reference(), kernel),
                new ResidualRows(
                    rows.residuals().inputs(), terms, Matrices.of(terms.length, t -> precisions)),
                Matrices.of(terms.length, t -> each),
                workers)
            .heldOut();
    return Matrices.of(
        terms.length,
        t ->
            Vectors.of(
                each.length,
                i ->
                    precisions[i]
                        * (terms[t][i] - heldOut.means()[t][i])
                        / (1 + each[i] * heldOut.variances()[t][i])));
  }
}
