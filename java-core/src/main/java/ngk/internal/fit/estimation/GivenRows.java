package ngk.internal.fit.estimation;

import java.util.Arrays;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** A final fit's predictors as users see them, on the rows as the user gave them. */
public record GivenRows(double[][] eta, double[][] heldOut) {
  /** A row that was left out, or that is only a near copy of one that was fitted, is predicted. */
  public static GivenRows of(Dataset given, DistinctRows distinct, FinalFit last, Workers workers) {
    int[] rowOf = distinct.rowOf();
    int[] places = Arrays.stream(rowOf).map(row -> Math.max(0, row)).toArray();
    double[][] eta = Matrices.columns(last.rows().eta(), places);
    double[][] heldOut = Matrices.columns(last.rows().heldOut(), places);
    int[] others = Indices.where(rowOf.length, i -> rowOf[i] < 0 || distinct.nearCopies() > 0);
    if (others.length > 0) {
      Predictor predictor = new Predictor(last.model());
      Rows rows = Rows.of(given.withColumns(given.columns(last.columns())).rows(others));
      double[][] predicted = predictor.averaged(rows, predictor.eta(rows, workers), workers);
      for (int k = 0; k < eta.length; k++) {
        Vectors.put(eta[k], others, predicted[k]);
        for (int i : others) {
          heldOut[k][i] = rowOf[i] < 0 ? eta[k][i] : heldOut[k][i];
        }
      }
    }
    return new GivenRows(last.model().shown(eta), last.model().shown(heldOut));
  }
}
