package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A final fit's linear predictors, transformed back to the scale on which they are reported, for
 * the rows as the user gave them.
 */
public record GivenRows(double[][] eta, double[][] heldOut) {
  /** A row that was left out, or that is only a near copy of one that was fitted, is predicted. */
  public static GivenRows of(Dataset given, DistinctRows distinct, FinalFit fit, Workers workers) {
    int[] rowOf = distinct.rowOf();
    int[] places = Arrays.stream(rowOf).map(row -> Math.max(0, row)).toArray();
    double[][] eta = Matrices.columns(fit.rows().eta(), places);
    double[][] heldOut = Matrices.columns(fit.rows().heldOut(), places);
    int[] others = Indices.where(rowOf.length, i -> rowOf[i] < 0 || distinct.nearCopies() > 0);
    Predictor predictor = fit.predictor();
    Rows all = Rows.of(given.withColumns(given.columns(fit.columns())));
    if (others.length > 0) {
      Rows rows = all.rows(others);
      double[][] predicted = predictor.averaged(rows, predictor.eta(rows, workers), workers);
      for (int k = 0; k < eta.length; k++) {
        Vectors.put(eta[k], others, predicted[k]);
        for (int i : others) {
          heldOut[k][i] = rowOf[i] < 0 ? eta[k][i] : heldOut[k][i];
        }
      }
    }
    double[][] fitted =
        fit.model()
            .field()
            .map(field -> field.addedTo(eta, given.dependence().places(), workers))
            .orElse(eta);
    UnaryOperator<double[][]> reporting = predictor.reporting(all);
    return new GivenRows(reporting.apply(fitted), reporting.apply(heldOut));
  }
}
