package ngk.internal.fit.estimation;

import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;

/**
 * The rows of the final model.
 *
 * @param kept the rows that the model keeps, which are all unless the fit is approximate
 * @param reference the kept rows, from which the scaling of the features and of the design is
 *     estimated
 * @param plain all rows as the user gave them, less {@code centre}
 * @param weighted all rows on the scale of the noise model, and with its weights
 */
public record ModelRows(
    Problem problem,
    ModelColumns columns,
    int[] kept,
    Dataset reference,
    Design design,
    Sample plain,
    Sample weighted,
    NoiseModel noise,
    double centre) {
  /**
   * An approximate model keeps about this many rows, so that its size does not grow with the data.
   */
  private static final int REFERENCE_ROWS = 3000;

  /**
   * It keeps more rows of spatial noise, since sparse places overstate how much of that is unknown.
   */
  private static final int REFERENCE_PLACES = 10_000;

  /** It keeps still more rows of a survey, whose errors come from the totals of whole clusters. */
  private static final int REFERENCE_RESPONDENTS = 50_000;

  private static int mostKept(Dependence dependence) {
    if (dependence.survey().any()) {
      return REFERENCE_RESPONDENTS;
    }
    return dependence.spatial() ? REFERENCE_PLACES : REFERENCE_ROWS;
  }

  public static ModelRows of(Selection selection, double[] background, NoiseModel noise) {
    Settings settings = selection.problem().settings();
    ModelColumns columns = ModelColumns.of(selection, background, noise.variance().columns());
    Dataset table = columns.table();
    boolean approximate = settings.approximates(table.rowCount());
    int[] kept =
        RowSampler.of(table).sample(approximate ? mostKept(table.dependence()) : table.rowCount());
    Dataset reference = approximate ? table.rows(kept) : table;
    Design design = new Design(columns.covariates(reference), reference.rowCount());
    Sample plain = columns.sample(settings, reference, design);
    Sample weighted = noise.applied(plain);
    ResponseTransform transform = noise.transform();
    return new ModelRows(
        selection.problem(),
        columns,
        kept,
        reference,
        design,
        plain,
        transform.any() ? weighted.withResponse(transform.of(table.y())) : weighted,
        noise,
        settings.family().centre(table.response()));
  }

  /** These rows with the weights of another noise model, which has the same transform. */
  ModelRows with(NoiseModel other) {
    return new ModelRows(
        problem,
        columns,
        kept,
        reference,
        design,
        plain,
        weighted.withWeights(other.applied(plain).weights()),
        other,
        centre);
  }

  Dataset table() {
    return columns.table();
  }

  /** Whether the effect of one of the model's columns may only rise or only fall. */
  public boolean isMonotone(int column) {
    return problem.settings().roles().monotone().containsKey(columns.positions()[column]);
  }

  boolean approximate() {
    return problem.settings().approximates(table().rowCount());
  }

  /** The inputs of the stored rows. */
  Inputs referenceInputs() {
    return plain.inputs().at(reference.columns(), reference.rowCount());
  }
}
