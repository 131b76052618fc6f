package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Solver;
import ngk.internal.model.noise.FittedRows;
import ngk.internal.model.noise.UnseenRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Finds the errors on which prediction intervals are calibrated. An exact fit states the variance
 * that its leverages imply. An approximate fit does not, so its errors are set beside the variance
 * that it does state.
 */
public final class Calibration {
  /** So many observations estimate the coverage of a 90% interval to within about 0.005. */
  private static final int OBSERVATIONS = 4000;

  private Calibration() {}

  public static UnseenRows rows(
      ModelRows rows, FinalMachine fit, Centring centring, FittedRows fitted, Workers workers) {
    Dataset table = rows.table();
    if (fit.inducing().length == 0
        || table.dependence().any()
        || rows.noise().family().solver() != Solver.LEAST_SQUARES) {
      return UnseenRows.leftOut(fitted);
    }
    int[] eligible = fit.detail().map(DetailFit::rows).orElse(Indices.range(0, table.rowCount()));
    double[] entries = new double[table.rowCount()];
    Arrays.stream(rows.problem().rows().rowOf())
        .filter(row -> row >= 0)
        .forEach(row -> entries[row]++);
    int[] some =
        Indices.take(
            eligible,
            RowSampler.fairObservations(
                Vectors.of(
                    eligible.length,
                    i -> Math.max(entries[eligible[i]], rows.plain().repeats(eligible[i]))),
                OBSERVATIONS));
    Model model = FinalFit.model(rows, fit, centring, rows.noise(), List.of(), workers);
    double[] variances =
        new Predictor(model, rows.referenceInputs())
            .mainVariances(Rows.of(table).rows(some), workers)[0];
    double[] errors = Vectors.take(fitted.heldOutErrors(), some);
    for (int at = 0; at < some.length; at++) {
      int i = some[at];
      // A row that was entered several times is likely to come again, and its copy has then been
      // seen.
      double unseen = entries[i] > rows.plain().repeats(i) ? fit.oneMinusLeverage()[0][i] : 1;
      errors[at] *= unseen;
      variances[at] += unseen * fit.detail().map(detail -> detail.variances()[0][i]).orElse(0.0);
    }
    // The weight of a merged row holds its copies, and a new row is only one of those.
    double[] precisions =
        Arrays.stream(some)
            .mapToDouble(i -> rows.plain().precision(i) / Math.max(1, entries[i]))
            .toArray();
    boolean merged = Vectors.max(entries) > 1;
    return new UnseenRows(
        some,
        errors,
        variances,
        Vectors.scaled(precisions, merged ? 1 / Vectors.mean(precisions) : 1));
  }
}
