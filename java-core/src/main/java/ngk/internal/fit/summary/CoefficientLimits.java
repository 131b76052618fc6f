package ngk.internal.fit.summary;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ngk.internal.fit.posterior.Model;

/** Confidence limits of the covariates' coefficients, with the selection taken as given. */
public final class CoefficientLimits {
  private CoefficientLimits() {}

  /** {@code term} is a covariate's name, perhaps followed by a level in brackets or by a class. */
  public static Interval of(Model model, String term, double estimate, double error, double level) {
    List<Integer> columns =
        IntStream.range(model.variableCount(), model.requiredCount())
            .filter(
                j ->
                    term.matches(
                        Pattern.quote(model.training().columns().get(j).name()) + "([\\[:].*)?"))
            .boxed()
            .toList();
    return Interval.of(
        estimate, error, Model.criticalValue(level, model.degreesOfFreedom(columns)));
  }
}
