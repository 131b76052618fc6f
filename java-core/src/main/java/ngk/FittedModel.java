package ngk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/** What every kind of fit offers. A fit is immutable plain data, and safe to share. */
public abstract sealed class FittedModel permits Fit, CossoFit, LassoFit {
  final Fields fields;

  FittedModel(Fields fields) {
    this.fields = fields;
  }

  /** The fields that all kinds have. */
  static Fields.Builder describe(
      String kind, Data data, Dataset table, Fields options, int[] selected, double[] fitted) {
    return new Fields.Builder()
        .put("kind", kind)
        .put("version", Document.VERSION)
        .put("options", options)
        .put("columns", Schema.describe(table.columns()))
        .put("columns.named", data.named())
        .put("selected", Lists.take(data.names(), selected))
        .put("selected_positions", selected)
        .put("fitted", fitted)
        .put("residuals", Vectors.plus(table.y(), -1, fitted));
  }

  /** Rebuilds a fit of any kind from the form that {@link #toFields} gives. */
  public static FittedModel from(Fields fields) {
    Checks.require(
        fields.has("kind") && fields.has("version"),
        "This is not a fitted ngk model. Fit the model again.");
    Checks.require(
        fields.number("version") <= Document.VERSION,
        "This model has format version %s, which is newer than this ngk reads (%s). Upgrade ngk.",
        fields.number("version"),
        Document.VERSION);
    return switch (fields.string("kind")) {
      case "ngk" -> new Fit(fields);
      case "cosso" -> new CossoFit(fields);
      case "lasso" -> new LassoFit(fields);
      default ->
          throw Checks.bad(
              "This ngk does not know models of kind '%s'. Upgrade ngk.", fields.string("kind"));
    };
  }

  /** Returns the fit as named arrays. */
  public final Fields toFields() {
    return fields;
  }

  /** Writes a JSON file that {@link Ngk#load}, R and Python read. It replaces a file atomically. */
  public final void save(Path file) {
    Document.MODEL.at(file).write(fields);
  }

  /** Returns the names of all input columns. */
  public final List<String> names() {
    return fields.strings("columns.names");
  }

  /** Returns the names of the selected variables, in the order of the columns. */
  public final List<String> selected() {
    return fields.strings("selected");
  }

  /** Returns the fitted values, or for two classes the probabilities of the second. */
  public final double[] fitted() {
    return fields.numbers("fitted").clone();
  }

  /** Returns the response minus the fitted values. */
  public final double[] residuals() {
    return fields.numbers("residuals").clone();
  }

  /** Returns whether the chosen model converged. If not, a warning says what did not. */
  public final boolean converged() {
    return fields.flag("converged");
  }

  /** Returns what the user should know about this fit. */
  public final List<String> warnings() {
    return fields.strings("warnings");
  }

  /** Returns the options that the fit was made with, and its seed. */
  public final Options options() {
    return Options.from(fields.nested("options"));
  }

  /** Returns the expected response for new rows; for two classes, the second's probability. */
  public abstract double[] predict(Data data);

  /** Returns {@link #predict(Data)} for rows whose columns are in the training order. */
  public final double[] predict(double[][] rows) {
    return rows.length == 0 ? new double[0] : predict(Data.of(rows));
  }

  /** Returns a report of several lines. */
  public abstract String summary();

  /** Returns the first lines of the summary. */
  public final String brief() {
    return summary().split("\n\n", -1)[0].strip() + "\n";
  }

  @Override
  public final String toString() {
    return summary();
  }

  final Schema schema() {
    return Schema.from(fields.nested("columns"));
  }

  /** The columns of new data at some positions of the training data. */
  final List<Column> columns(Data data, int[] positions) {
    List<Column> matched = schema().match(data);
    return Arrays.stream(positions).mapToObj(matched::get).toList();
  }

  static double[] finite(double[] predictions) {
    int[] bad = Indices.where(predictions.length, i -> !Double.isFinite(predictions[i]));
    if (bad.length > 0) {
      throw Checks.bad(
          "The prediction for row %s overflows. Check that row for extreme values.", bad[0] + 1);
    }
    return predictions;
  }
}
