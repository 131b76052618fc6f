package ngk.internal.calls;

import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.family.Family;
import ngk.internal.io.Frame;
import ngk.internal.io.OptionTable;
import ngk.internal.io.Request;
import ngk.internal.io.Schema;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Model;
import ngk.internal.result.FitRecord;
import ngk.internal.result.PredictionRecord;

/** Predicts from an NGK fit. */
public final class PredictCall {
  private PredictCall() {}

  public static PredictionRecord run(FitRecord fit, Frame data, Request request) {
    Model model = fit.predictor();
    String interval = request.get(OptionTable.INTERVAL);
    Family family = model.family();
    Checks.require(
        family == Family.GAUSSIAN || !interval.equals("prediction"),
        "Two classes have no prediction interval. Use interval \"confidence\" for the probability.");
    Schema.Matched rows = fit.basics().schema().match(data, fit.model().integers("columns"));
    double[] link =
        PredictionRecord.finite(
            request.run(workers -> model.predictor(rows.columns(), rows.rows(), workers)));
    return new PredictionRecord(
        link,
        Vectors.of(link.length, i -> family.mean(link[i])),
        interval.equals("none")
            ? Optional.empty()
            : Optional.of(intervals(model, rows, link, request)),
        rows.warnings());
  }

  private static PredictionRecord.Intervals intervals(
      Model model, Schema.Matched rows, double[] link, Request request) {
    int n = rows.rows();
    Family family = model.family();
    double[] errors =
        PredictionRecord.finite(
            request.run(workers -> model.standardErrors(rows.columns(), n, workers)));
    double noise = request.get(OptionTable.INTERVAL).equals("prediction") ? model.sigma() : 0;
    double quantile = model.quantile(request.get(OptionTable.LEVEL));
    double[] reach = Vectors.of(n, i -> quantile * Math.hypot(errors[i], noise));
    return new PredictionRecord.Intervals(
        errors,
        Vectors.plus(link, -1, reach),
        Vectors.plus(link, 1, reach),
        Vectors.of(n, i -> errors[i] * family.slope(link[i])),
        Vectors.of(n, i -> family.mean(link[i] - reach[i])),
        Vectors.of(n, i -> family.mean(link[i] + reach[i])));
  }
}
