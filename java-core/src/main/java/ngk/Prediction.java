package ngk;

import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.family.Family;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Model;

/**
 * Predictions for new rows. Standard errors and intervals are there only if the options asked for
 * an interval. They take the selected set and its scales as given.
 */
public final class Prediction {
  private final Fields fields;

  private Prediction(Fields fields) {
    this.fields = fields;
  }

  static Prediction of(Model model, List<Column> columns, int rows, Options options) {
    OptionReader reader = new OptionReader(options);
    String interval = reader.choice("interval", "none", "confidence", "prediction");
    double level = level(reader);
    reader.finish();
    Family family = model.family();
    Checks.require(
        family == Family.GAUSSIAN || !interval.equals("prediction"),
        "Two classes have no prediction interval. Use interval \"confidence\" for the probability.");
    double[] link =
        FittedModel.finite(options.run(workers -> model.predictor(columns, rows, workers)));
    Fields.Builder fields =
        new Fields.Builder()
            .put("link", link)
            .put("mean", Vectors.of(rows, i -> family.mean(link[i])));
    if (!interval.equals("none")) {
      double[] errors =
          FittedModel.finite(options.run(workers -> model.standardErrors(columns, rows, workers)));
      double noise = interval.equals("prediction") ? model.sigma() : 0;
      double quantile = model.quantile(level);
      double[] reach = Vectors.of(rows, i -> quantile * Math.hypot(errors[i], noise));
      fields
          .put("link_standard_errors", errors)
          .put("link_lower", Vectors.plus(link, -1, reach))
          .put("link_upper", Vectors.plus(link, 1, reach))
          .put("standard_errors", Vectors.of(rows, i -> errors[i] * family.slope(link[i])))
          .put("lower", Vectors.of(rows, i -> family.mean(link[i] - reach[i])))
          .put("upper", Vectors.of(rows, i -> family.mean(link[i] + reach[i])));
    }
    return new Prediction(fields.build());
  }

  static double level(OptionReader reader) {
    double level = reader.has("level") ? reader.fields().number("level") : 0.95;
    Checks.require(
        level > 0 && level < 1, "level must be between 0 and 1, such as 0.95, not %s.", level);
    return level;
  }

  /** Returns the expected response; for two classes, the probability of the second. */
  public double[] mean() {
    return fields.numbers("mean").clone();
  }

  /** Returns the predictor η, which for two classes is the log odds. */
  public double[] link() {
    return fields.numbers("link").clone();
  }

  /** Returns the standard error of {@link #mean}, without the noise of a new observation. */
  public double[] standardErrors() {
    return uncertain("standard_errors");
  }

  /** Returns the lower end of each interval. */
  public double[] lower() {
    return uncertain("lower");
  }

  /** Returns the upper end of each interval. */
  public double[] upper() {
    return uncertain("upper");
  }

  private double[] uncertain(String name) {
    Checks.require(
        fields.has(name),
        "Set the option interval to \"confidence\" or \"prediction\" to get %s.",
        name);
    return fields.numbers(name).clone();
  }

  /** Returns the predictions as named arrays. */
  public Fields toFields() {
    return fields;
  }
}
