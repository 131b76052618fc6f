package ngk.internal.calls;

import java.util.Arrays;
import ngk.internal.data.Dataset;
import ngk.internal.data.Distinct;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.FinalFit;
import ngk.internal.model.Predictor;
import ngk.internal.model.Rows;
import ngk.internal.parallel.Workers;

/** A final fit's predictors as users see them, on the rows as the user gave them. */
record GivenRows(double[][] link, double[][] heldOut) {
  /** A row that was left out, or that is only a near copy of one that was fitted, is predicted. */
  static GivenRows of(Dataset given, Distinct distinct, FinalFit last, Workers workers) {
    int[] rowOf = distinct.rowOf();
    int[] places = Arrays.stream(rowOf).map(row -> Math.max(0, row)).toArray();
    double[][] link = Matrices.columns(last.link(), places);
    double[][] heldOut = Matrices.columns(last.heldOut(), places);
    int[] others = Indices.where(rowOf.length, i -> rowOf[i] < 0 || distinct.nearCopies() > 0);
    if (others.length > 0) {
      Predictor predictor = new Predictor(last.model());
      Rows rows = Rows.of(given.withColumns(given.columns(last.columns())).rows(others));
      double[][] predicted = predictor.averaged(rows, predictor.link(rows, workers), workers);
      for (int k = 0; k < link.length; k++) {
        Vectors.put(link[k], others, predicted[k]);
        for (int i : others) {
          heldOut[k][i] = rowOf[i] < 0 ? link[k][i] : heldOut[k][i];
        }
      }
    }
    return new GivenRows(last.model().shown(link), last.model().shown(heldOut));
  }
}
