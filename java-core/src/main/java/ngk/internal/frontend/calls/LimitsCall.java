package ngk.internal.frontend.calls;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.FitRecord;

/** Gives confidence limits of the covariates' coefficients, with the selection taken as given. */
public final class LimitsCall {
  private LimitsCall() {}

  public static Map<String, List<Double>> run(LoadedFit fit, Request request) {
    FitRecord.Covariates terms = fit.result().covariates();
    Model model = fit.predictor().model();
    Map<String, List<Double>> limits = new LinkedHashMap<>();
    for (int t = 0; t < terms.names().size(); t++) {
      String term = terms.names().get(t);
      List<Integer> own =
          IntStream.range(model.variableCount(), model.requiredCount())
              .filter(
                  j ->
                      term.matches(
                          Pattern.quote(model.training().columns().get(j).name()) + "([\\[:].*)?"))
              .boxed()
              .toList();
      double margin =
          model.criticalValue(request.get(OptionTable.LEVEL), own) * terms.standardErrors()[t];
      limits.put(
          terms.names().get(t),
          List.of(terms.estimates()[t] - margin, terms.estimates()[t] + margin));
    }
    return Collections.unmodifiableMap(limits);
  }
}
