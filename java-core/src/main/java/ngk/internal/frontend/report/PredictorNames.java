package ngk.internal.frontend.report;

/** The words for the scale of a predictor. */
public final class PredictorNames {
  private PredictorNames() {}

  /** What a family's predictor is called. */
  public static String of(String family) {
    return switch (family) {
      case "gaussian" -> "response";
      case "binomial", "multinomial", "ordinal" -> "log odds";
      case "poisson", "negative_binomial", "gamma", "tweedie" -> "log mean";
      case "quantile" -> "quantile";
      case "cox" -> "log risk";
      default -> "predictor";
    };
  }
}
