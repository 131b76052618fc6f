package ngk.internal.frontend.arguments;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Places;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.frontend.input.DependenceChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.model.local.SpatialField;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The places of new rows, and the fit's spatial field that is kriged at them. */
public record NewPlaces(SpatialField field, Places places) {
  /** Reads the places of new rows. It warns if the fit had coordinates and they have none. */
  public static Optional<NewPlaces> of(Model model, Frame data, List<String> warnings) {
    boolean given = data.groupings().coordinates().length > 0;
    Checks.require(
        !given || model.field().isPresent(),
        "The model was fitted without coordinates, so it has no spatial field. Leave coordinates out.");
    if (!given && model.field().isPresent()) {
      warnings.add(
          "The new rows have no coordinates, so they are predicted for an unknown place. Give coordinates to add the spatial field.");
    }
    return model
        .field()
        .filter(field -> given)
        .map(
            field ->
                new NewPlaces(
                    field, DependenceChecks.places(data, field.observed().places().degrees())));
  }

  /** The rows' η, with the field added. */
  public double[][] kriged(double[][] eta, Workers workers) {
    return field.addedTo(eta, places, workers);
  }

  /**
   * The rows' {@link JointPosterior#relativeVariances}, with the kriged field in place of an
   * unknown one.
   */
  public double[][] variances(JointPosterior posterior, Rows rows, boolean individual) {
    double[][] ofFunction = posterior.relativeVariances(rows, false);
    double[][] kriged = field.variances(ofFunction, places, posterior.workers());
    if (!individual || rows.dependence().groupings().isEmpty()) {
      return kriged;
    }
    double[][] ofNoise = Matrices.plus(posterior.relativeVariances(rows, true), -1, ofFunction);
    return Matrices.of(
        kriged.length,
        k -> Vectors.plus(kriged[k], 1, Vectors.shifted(ofNoise[k], -field.observed().variance())));
  }
}
