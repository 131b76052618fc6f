package ngk.internal.frontend.arguments;

import ngk.internal.fit.posterior.Predictor;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.ModelFields;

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

  public synchronized Predictor predictor() {
    if (predictor == null) {
      predictor = new Predictor(ModelFields.read(result.model(), schema));
    }
    return predictor;
  }
}
