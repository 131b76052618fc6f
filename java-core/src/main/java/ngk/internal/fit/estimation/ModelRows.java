package ngk.internal.fit.estimation;

import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.NoiseWeights;
import ngk.internal.selection.search.Selection;

/**
 * The rows of the final model.
 *
 * @param kept the rows that the model keeps, which are all unless the fit is approximate
 * @param reference those rows, which teach the features and the design their scaling
 * @param plain all rows as the user gave them, less {@code centre}
 * @param weighted the same on the scale of the warp, with the weights times {@code factors}
 */
public record ModelRows(
    Problem problem,
    ModelColumns columns,
    int[] kept,
    Dataset reference,
    Design design,
    Sample plain,
    Sample weighted,
    NoiseWeights noise,
    double[] factors,
    ResponseTransform transform,
    double centre) {

  public static ModelRows of(
      Selection selection, double[] background, NoiseWeights noise, ResponseTransform transform) {
    Settings settings = selection.problem().settings();
    ModelColumns columns = ModelColumns.of(selection, background, noise.columns());
    Dataset table = columns.table();
    boolean approximate = settings.approximates(table.rowCount());
    int[] kept = approximate ? ReferenceRows.of(table) : Indices.range(0, table.rowCount());
    Dataset reference = approximate ? table.rows(kept) : table;
    Design design = new Design(columns.covariates(reference), reference.rowCount());
    Sample plain = columns.sample(settings, reference, design);
    double[] factors = factors(selection, noise);
    Sample weighted = plain.withWeights(Vectors.times(plain.weights(), factors));
    return new ModelRows(
        selection.problem(),
        columns,
        kept,
        reference,
        design,
        plain,
        transform.any() ? weighted.withResponse(transform.of(table.y())) : weighted,
        noise,
        factors,
        transform,
        settings.family().centre(table.response()));
  }

  /**
   * The search's weights. Outliers keep their own under a kernel that the user has named, as in a
   * classical fit.
   */
  private static double[] factors(Selection selection, NoiseWeights noise) {

    return selection.problem().settings().kernel().adaptive()
        ? Vectors.times(noise.tempered(), noise.tails())
        : noise.tempered();
  }

  Dataset table() {
    return columns.table();
  }

  boolean approximate() {
    return problem.settings().approximates(table().rowCount());
  }

  /** The inputs of the reference rows. */
  Inputs referenceInputs() {
    return plain.inputs().at(reference.columns(), reference.rowCount());
  }
}
