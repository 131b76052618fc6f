package ngk.internal.frontend.report;

import ngk.internal.frontend.result.FitRecord;

/** The words for the scale of a predictor. */
public final class PredictorNames {
  private PredictorNames() {}

  /** What a fit's predictor is called. */
  public static String of(FitRecord.Outcome outcome) {
    return switch (outcome.family()) {
      case "gaussian" -> "response";
      case "binomial", "multinomial", "ordinal" -> "log odds";
      case "poisson", "negative_binomial", "gamma", "tweedie" -> "log mean";
      case "quantile" -> "quantile";
      case "cox" -> outcome.matched() ? "log odds" : "log risk";
      default -> "predictor";
    };
  }
}
