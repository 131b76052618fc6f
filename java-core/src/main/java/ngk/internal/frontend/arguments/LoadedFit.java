package ngk.internal.frontend.arguments;

import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.ShapeEvidence;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.NormalPosterior;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.ModelFields;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** A fit, and its predictor once that has been needed. */
public final class LoadedFit {
  private final FitRecord result;
  private final Schema schema;
  private Predictor predictor;

  public LoadedFit(FitRecord result) {
    this.result = result;
    this.schema = result.basics().schema();
  }

  public FitRecord result() {
    return result;
  }

  public Schema schema() {
    return schema;
  }

  public Model model() {
    return predictor().model();
  }

  /** The fit's posterior, for a call with these threads. */
  public JointPosterior posterior(Workers workers) {
    return new NormalPosterior(predictor(), workers);
  }

  /**
   * The stored rows that the effects of one call share, with what the fit found of the variables'
   * shapes.
   */
  public StoredRows storedRows(Workers workers) {
    int[] columns = result.model().integers("columns");
    return new StoredRows(
        posterior(workers),
        result
            .posterior()
            .shapes()
            .map(
                shapes ->
                    ShapeEvidence.of(
                        model(),
                        shapes,
                        Vectors.take(result.requireProbabilities().inclusion(), columns)))
            .orElseGet(() -> ShapeEvidence.none(model())));
  }

  private synchronized Predictor predictor() {
    if (predictor == null) {
      predictor = new Predictor(ModelFields.read(result, schema));
    }
    return predictor;
  }
}
