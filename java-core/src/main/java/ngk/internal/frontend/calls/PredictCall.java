package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ngk.internal.data.cleaning.CleanedData;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Intervals;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.frontend.arguments.ExposureColumn;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.LackingColumns;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.arguments.NewPlaces;
import ngk.internal.frontend.arguments.NewSubjects;
import ngk.internal.frontend.arguments.NewWeights;
import ngk.internal.frontend.arguments.OffsetWarnings;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;

/** Predicts from an NGK fit. */
public final class PredictCall {
  private PredictCall() {}

  public static PredictionRecord run(LoadedFit fit, Frame data, Request request) {
    Model model = fit.model();
    List<String> warnings = new ArrayList<>();
    Rows rows = rows(fit, data, warnings);
    Optional<NewPlaces> places = NewPlaces.of(model, data, warnings);
    Optional<double[]> horizons = Horizons.of(fit.schema(), request, warnings);
    return request.run(
        workers -> {
          JointPosterior posterior = fit.posterior(workers);
          double[][] unlimited = posterior.eta(rows);
          Arrays.stream(unlimited).forEach(PredictionRecord::finite);
          double[][] limited = model.limited(unlimited, rows.offset());
          if (!model.training().response().isLabels() && !Arrays.deepEquals(limited, unlimited)) {
            warnings.add(
                "Some rows lie so far from the data that their predictions were held at a limit, a little beyond what the fit has seen. To extrapolate, fit with a named kernel.");
          }
          double[][] eta = places.map(known -> known.kriged(limited, workers)).orElse(limited);
          double[][] reported = posterior.reporting(rows).apply(posterior.averaged(rows, eta));
          double[][] means = model.family().means(reported);
          return new PredictionRecord(
              Matrices.interleaved(reported),
              Matrices.interleaved(means),
              request.get(OptionTable.INTERVAL).equals("none")
                  ? Optional.empty()
                  : Optional.of(
                          intervals(
                              posterior,
                              rows,
                              places,
                              eta,
                              NewWeights.precisions(fit.result(), data),
                              request))
                      .map(
                          found ->
                              model.averages()
                                  ? found.holding(
                                      Matrices.interleaved(reported), Matrices.interleaved(means))
                                  : found),
              warnings,
              means.length,
              horizons.map(
                  times ->
                      SurvivalPredictions.of(posterior, rows, data, times, warnings)
                          .curves(eta, request)));
        });
  }

  /** New data as the model reads them. */
  static Rows rows(LoadedFit fit, Frame data, List<String> warnings) {
    Model model = fit.model();
    int[] columns = fit.result().model().integers("columns");
    Schema.Matched matched =
        fit.schema().match(data, Indices.first(columns, model.requiredCount()));
    warnings.addAll(matched.warnings());
    return rows(
        fit,
        Stream.concat(
                matched.columns().stream(),
                fit
                    .schema()
                    .optional(
                        data,
                        Indices.take(columns, model.background().columns()),
                        j -> model.sign(Indices.find(columns, j)) != 0)
                    .stream())
            .toList(),
        data,
        warnings);
  }

  private static Rows rows(LoadedFit fit, List<Column> given, Frame data, List<String> warnings) {
    Model model = fit.model();
    LackingColumns.warning(fit, data, given).ifPresent(warnings::add);
    Checks.require(
        data.offset() == null || model.weights().length == 1,
        "Several classes or causes cannot use an offset. Leave it out.");

    List<Column> columns = new ArrayList<>();
    for (Column column : given) {
      Fence fence = model.fences().get(columns.size());
      if (columns.size() < model.requiredCount() && fence.wild(column.values()).length > 0) {
        warnings.add(CleanedData.wildCell(column, fence));
      }
      columns.add(fence.cleaned(column));
    }
    double[] offset = ExposureColumn.offset(fit, data);
    if (model.needsOffset() && data.offset() != null) {
      warnings.addAll(
          OffsetWarnings.inPrediction(offset, model.training().offset(), model.family()));
    }
    return new Rows(
        columns,
        offset,
        NewSubjects.of(model.training().dependence(), data, fit.schema(), warnings));
  }

  private static PredictionRecord.Intervals intervals(
      JointPosterior posterior,
      Rows rows,
      Optional<NewPlaces> places,
      double[][] eta,
      double[] weights,
      Request request) {
    boolean individual = request.get(OptionTable.INTERVAL).equals("prediction");
    double[][] variances =
        places
            .map(known -> known.variances(posterior, rows, individual))
            .orElseGet(() -> posterior.relativeVariances(rows, individual));
    Arrays.stream(variances).forEach(PredictionRecord::finite);
    Intervals.OnBothScales found =
        Intervals.of(
            posterior, rows, eta, variances, weights, individual, request.get(OptionTable.LEVEL));
    return new PredictionRecord.Intervals(
        Matrices.interleaved(found.ofPredictor().errors()),
        Matrices.interleaved(found.ofPredictor().lower()),
        Matrices.interleaved(found.ofPredictor().upper()),
        Matrices.interleaved(found.ofResponse().errors()),
        Matrices.interleaved(found.ofResponse().lower()),
        Matrices.interleaved(found.ofResponse().upper()));
  }
}
