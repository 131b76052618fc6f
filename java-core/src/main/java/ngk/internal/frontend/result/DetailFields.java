package ngk.internal.frontend.result;

import java.util.Optional;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.StoredDetail;
import ngk.internal.frontend.io.Store;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.local.Detail;
import ngk.internal.model.local.Embedding;
import ngk.internal.numerics.linalg.Matrices;

/** The saved form of a model's local detail. Its names are part of the model format. */
final class DetailFields {
  private DetailFields() {}

  static Store write(StoredDetail stored) {
    Component kernel = stored.detail().embedding().kernel();
    Detail.Points points = stored.detail().points();
    return new Store.Builder()
        .put("detail_variables", kernel.variables())
        .put("detail_scales", kernel.scales())
        .put("detail_amplitude", kernel.amplitude())
        .put("detail_codes", Matrices.flatten(points.codes()))
        .put("detail_residuals", Matrices.flatten(points.residuals()))
        .put("detail_residual_unit", points.unit())
        .put("detail_log_precisions", Matrices.flatten(points.logPrecisions()))
        .put("stored_function", Matrices.flatten(stored.function()))
        .put("stored_detail", Matrices.flatten(stored.heldOut()))
        .build();
  }

  static Optional<StoredDetail> read(Store fields, Dataset training, int predictors) {
    if (!fields.has("detail_variables")) {
      return Optional.empty();
    }
    double[][] function = Matrices.split(fields.numbers("stored_function"), predictors);
    Embedding embedding =
        Embedding.of(
            Embedding.reference(training.columns(), function),
            fields.integers("detail_variables"),
            fields.numbers("detail_scales"),
            fields.number("detail_amplitude"));
    Detail.Points points =
        new Detail.Points(
            Matrices.split(fields.numbers("detail_codes"), embedding.width()),
            Matrices.split(fields.numbers("detail_residuals"), predictors),
            fields.number("detail_residual_unit"),
            Matrices.split(fields.numbers("detail_log_precisions"), predictors));
    return Optional.of(
        new StoredDetail(
            new Detail(embedding, points),
            function,
            Matrices.split(fields.numbers("stored_detail"), predictors)));
  }
}
