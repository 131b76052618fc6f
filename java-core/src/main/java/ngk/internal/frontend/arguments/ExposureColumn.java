package ngk.internal.frontend.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.RowChecks;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Settings;

/** A column that holds each row's exposure. Its log is the offset, and it is never a predictor. */
public final class ExposureColumn {
  private static final String FIELD = "exposure";

  private ExposureColumn() {}

  /** The position of the column that the option names, or none. */
  public static int[] position(Request request, Frame data) {
    int[] named =
        request.find(OptionTable.EXPOSURE).map(one -> one.among(data.names())).orElse(new int[0]);
    Checks.require(named.length <= 1, "exposure names %s columns. Name one.", named.length);
    return named;
  }

  /** The table with the column's log as its offset, and the column itself made constant. */
  static Dataset applied(Dataset table, Frame data, Settings settings, Request request) {
    int[] position = position(request, data);
    if (position.length == 0) {
      return table;
    }
    Column column = table.columns().get(position[0]);
    Checks.require(
        settings.family().logLink(),
        "exposure multiplies the mean, so it needs a family of counts or amounts, not \"%s\". Set family, or leave exposure unset.",
        settings.family().name());
    Checks.require(
        data.offset() == null && !(table.response() instanceof Response.Ratios),
        "The exposure is given twice: as the column '%s', and as %s. Give it in one way.",
        column.name(),
        data.offset() == null ? "the weights of rates" : "an offset");
    int[] grouped =
        settings.roles().groups().values().stream().flatMapToInt(Arrays::stream).toArray();
    int[] predictors =
        Indices.join(
            Indices.join(settings.roles().covariates(), settings.roles().forced()), grouped);
    Checks.require(
        Indices.find(predictors, position[0]) < 0,
        "The exposure '%s' cannot be a predictor too. Remove it from covariates, forced and groups, or give those a copy of it.",
        column.name());
    List<Column> columns = new ArrayList<>(table.columns());
    columns.set(position[0], column.withValues(new double[table.rowCount()]));
    return table.withColumns(columns).withOffset(logs(column));
  }

  /** A model's fields, with the position of its exposure if it has one. */
  public static Store recorded(Store model, int[] position) {
    return position.length == 0 ? model : model.toBuilder().put(FIELD, position).build();
  }

  /**
   * The offset of new rows: the given offset, plus the log of their exposure if the fit has one.
   */
  public static double[] offset(LoadedFit fit, Frame data) {
    int[] position = fit.result().model().integers(FIELD);
    double[] given = RowChecks.offset(data);
    if (position.length > 0) {
      return Vectors.plus(given, 1, logs(fit.schema().match(data, position).columns().get(0)));
    }
    Checks.require(
        !fit.model().needsOffset() || data.offset() != null,
        "The model was fitted with an offset, so prediction needs one too. Give offset; zeros give the rate per unit of exposure.");
    return given;
  }

  private static double[] logs(Column column) {
    Checks.require(
        !column.isFactor(), "The exposure '%s' holds labels. Give it as numbers.", column.name());
    double[] values = column.values();
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] > 0)) {
        throw Checks.bad(
            "The exposure '%s' is %s in row %s. Give each row a positive exposure, or drop such rows.",
            column.name(), Double.isNaN(values[i]) ? "missing" : values[i], i + 1);
      }
    }
    return Vectors.map(values, Math::log);
  }
}
