package ngk.internal.frontend.report;

import java.util.Optional;
import ngk.internal.frontend.result.FitRecord;

/**
 * The words for the scales on which a fit's effects are shown.
 *
 * @param predictor the linear predictor, such as "log odds of default"
 * @param mean the response's mean, such as "probability of default"
 * @param ratio the exponential of a difference in the predictor, such as "odds ratio"
 */
public record ScaleNames(String predictor, String mean, String ratio) {
  /** The words for a fit's family, which hold the response's name if one is given. */
  public static ScaleNames of(FitRecord.Outcome outcome, Optional<String> response) {
    String of = response.map(name -> " of " + name).orElse("");
    ScaleNames odds = new ScaleNames("log odds" + of, "probability" + of, "odds ratio");
    return switch (outcome.family()) {
      case "gaussian" -> new ScaleNames(response.orElse("response"), "mean" + of, "ratio");
      case "binomial", "multinomial", "ordinal" -> odds;
      case "poisson", "negative_binomial", "gamma", "tweedie" ->
          new ScaleNames("log mean" + of, "mean" + of, "mean ratio");
      case "quantile" -> new ScaleNames("quantile" + of, "quantile" + of, "ratio");
      case "cox" -> outcome.matched() ? odds : new ScaleNames("log risk", "risk", "hazard ratio");
      default -> new ScaleNames("predictor", "mean" + of, "ratio");
    };
  }
}
