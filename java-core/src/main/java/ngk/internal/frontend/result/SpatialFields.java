package ngk.internal.frontend.result;

import java.util.Optional;
import ngk.internal.data.table.Places;
import ngk.internal.frontend.io.Store;
import ngk.internal.model.local.SpatialField;
import ngk.internal.numerics.linalg.Matrices;

/** The saved form of a model's spatial field. Its names are part of the model format. */
final class SpatialFields {
  private SpatialFields() {}

  static Store write(SpatialField field) {
    SpatialField.Observed observed = field.observed();
    return new Store.Builder()
        .put("field_coordinates", observed.places().coordinates())
        .put("field_values", Matrices.flatten(observed.values()))
        .put("field_precisions", Matrices.flatten(observed.precisions()))
        .put("field_variance", observed.variance())
        .put("field_range", observed.range())
        .put("field_shift", observed.shift())
        .put("field_leverage", observed.leverage())
        .build();
  }

  static Optional<SpatialField> read(Store fields, int predictors) {
    if (!fields.has("field_coordinates")) {
      return Optional.empty();
    }
    return Optional.of(
        new SpatialField(
            new SpatialField.Observed(
                Places.of(fields.numbers("field_coordinates"), fields.flag("degrees")),
                Matrices.split(fields.numbers("field_values"), predictors),
                Matrices.split(fields.numbers("field_precisions"), predictors),
                fields.number("field_variance"),
                fields.number("field_range"),
                fields.number("field_shift"),
                fields.number("field_leverage"))));
  }
}
