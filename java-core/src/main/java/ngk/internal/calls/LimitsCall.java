package ngk.internal.calls;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.options.OptionTable;
import ngk.internal.options.Request;
import ngk.internal.result.FitRecord;

/** Gives confidence limits of the covariates' coefficients, with the selection taken as given. */
public final class LimitsCall {
  private LimitsCall() {}

  public static Map<String, List<Double>> run(LoadedFit fit, Request request) {
    FitRecord.Covariates terms = fit.result().covariates();
    double critical = fit.predictor().model().criticalValue(request.get(OptionTable.LEVEL));
    Map<String, List<Double>> limits = new LinkedHashMap<>();
    for (int t = 0; t < terms.names().size(); t++) {
      double margin = critical * terms.standardErrors()[t];
      limits.put(
          terms.names().get(t),
          List.of(terms.estimates()[t] - margin, terms.estimates()[t] + margin));
    }
    return Collections.unmodifiableMap(limits);
  }
}
