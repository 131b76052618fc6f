package ngk.internal.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.io.Frame;
import ngk.internal.io.OptionTable;
import ngk.internal.io.Request;
import ngk.internal.io.Schema;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.result.Basics;
import ngk.internal.result.PredictionRecord;

/** What the fits of COSSO and the lasso have in common. */
final class Comparators {
  private Comparators() {}

  /** A model of the selected columns. */
  interface Predictor {
    double[] predict(List<Column> selected, int rows, Workers workers);
  }

  static List<String> warnings(Dataset table, boolean[] converged) {
    List<String> warnings = new ArrayList<>(FitSettings.constantColumns(table));
    int open = Indices.where(converged.length, i -> !converged[i]).length;
    if (open > 0) {
      warnings.add(
          open
              + " of "
              + converged.length
              + " path points did not converge; the path's converged flags say which.");
    }
    return warnings;
  }

  static Basics.Quality quality(Dataset table, double[] fitted, double df) {
    return Basics.Quality.normal(fitted, Vectors.plus(table.y(), -1, fitted), df);
  }

  /** Predicts from the selected columns. */
  static PredictionRecord predict(Basics fit, Frame data, Request request, Predictor model) {
    Checks.require(
        request.get(OptionTable.INTERVAL).equals("none"),
        "Only an NGK fit has intervals, effects and interactions; COSSO and the lasso do not.");
    Schema.Matched rows = fit.schema().match(data, fit.selectedPositions());
    double[] mean =
        PredictionRecord.finite(
            request.run(workers -> model.predict(rows.columns(), rows.rows(), workers)));
    return new PredictionRecord(mean, mean, Optional.empty(), rows.warnings());
  }
}
