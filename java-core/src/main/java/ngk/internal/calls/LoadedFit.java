package ngk.internal.calls;

import ngk.internal.io.ModelFields;
import ngk.internal.model.Predictor;
import ngk.internal.result.FitRecord;

/** A fit, and its predictor once that has been needed. */
public final class LoadedFit {
  private final FitRecord result;
  private Predictor predictor;

  public LoadedFit(FitRecord result) {
    this.result = result;
  }

  public FitRecord result() {
    return result;
  }

  public synchronized Predictor predictor() {
    if (predictor == null) {
      predictor = new Predictor(ModelFields.read(result.model(), result.basics().schema()));
    }
    return predictor;
  }
}
