package ngk.internal.frontend.calls;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.CoefficientLimits;
import ngk.internal.fit.summary.Interval;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.FitRecord;

/** Gives confidence limits of the covariates' coefficients, with the selection taken as given. */
public final class LimitsCall {
  private LimitsCall() {}

  public static Map<String, List<Double>> run(LoadedFit fit, Request request) {
    FitRecord.Covariates terms = fit.result().covariates();
    Model model = fit.model();
    Map<String, List<Double>> limits = new LinkedHashMap<>();
    for (int t = 0; t < terms.names().size(); t++) {
      String term = terms.names().get(t);
      Interval found =
          CoefficientLimits.of(
              model,
              term,
              terms.estimates()[t],
              terms.standardErrors()[t],
              request.get(OptionTable.LEVEL));
      limits.put(term, List.of(found.lower(), found.upper()));
    }
    return Collections.unmodifiableMap(limits);
  }
}
