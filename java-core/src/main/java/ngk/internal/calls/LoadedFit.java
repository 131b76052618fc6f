package ngk.internal.calls;

import ngk.internal.input.Schema;
import ngk.internal.model.Predictor;
import ngk.internal.result.FitRecord;
import ngk.internal.result.ModelFields;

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

  Schema schema() {
    return schema;
  }

  public synchronized Predictor predictor() {
    if (predictor == null) {
      predictor = new Predictor(ModelFields.read(result.model(), schema));
    }
    return predictor;
  }
}
