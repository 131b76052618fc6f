package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.DataWarnings;
import ngk.internal.frontend.arguments.PlainRows;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** What the fits of COSSO and the lasso have in common. */
final class Comparators {
  private static final int BLOCK_ROWS = 4096;

  private Comparators() {}

  /** A model of the selected columns. */
  interface Predictor {
    double[] predict(List<Column> selected, int rows, Workers workers);
  }

  static List<String> warnings(Frame data, boolean[] converged) {
    List<String> warnings = new ArrayList<>(DataWarnings.ofColumns(data));
    int unconverged = Indices.where(converged.length, i -> !converged[i]).length;
    if (unconverged > 0) {
      warnings.add(
          unconverged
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
  static PredictionRecord predict(
      String method, Basics fit, Frame data, Request request, Predictor model) {
    Checks.require(
        request.get(OptionTable.INTERVAL).equals("none"),
        "Only an NGK fit has intervals, effects and interactions; COSSO and the lasso do not.");
    Schema schema = fit.schema();
    PlainRows.require(data, schema.find(data, fit.selectedPositions()), method);
    Schema.Matched rows = schema.match(data, fit.selectedPositions());
    double[] mean = PredictionRecord.finite(request.run(workers -> inBlocks(model, rows, workers)));
    return new PredictionRecord(mean, mean, Optional.empty(), rows.warnings());
  }

  private static double[] inBlocks(Predictor model, Schema.Matched rows, Workers workers) {
    double[] means = new double[rows.rows()];
    int count = (means.length + BLOCK_ROWS - 1) / BLOCK_ROWS;
    int[] done = {0};
    workers.forEach(
        count,
        b -> {
          int[] block = Indices.range(b * BLOCK_ROWS, Math.min(means.length, (b + 1) * BLOCK_ROWS));
          List<Column> columns = rows.columns().stream().map(column -> column.rows(block)).toList();
          Vectors.put(means, block, model.predict(columns, block.length, workers));
          synchronized (done) {
            workers.advanced(++done[0], count);
          }
        });
    return means;
  }
}
