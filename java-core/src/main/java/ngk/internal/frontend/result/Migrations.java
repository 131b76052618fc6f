package ngk.internal.frontend.result;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Brings the fields of a saved model up to date. It adds what is missing, and changes nothing. */
public final class Migrations {
  private static final List<String> KINDS = List.of("ngk", "cosso", "lasso");

  private Migrations() {}

  public static Store current(Store saved) {
    Checks.require(
        saved.has("kind") && saved.has("version"),
        "This is not a fitted ngk model. Fit the model again.");
    Checks.require(
        saved.number("version") <= Document.MODEL.version(),
        "This model has format version %s, which is newer than this ngk reads (%s). Upgrade ngk.",
        saved.number("version"),
        Document.MODEL.version());
    Checks.require(
        KINDS.contains(saved.string("kind")),
        "This ngk does not know models of kind '%s'. Upgrade ngk.",
        saved.string("kind"));
    Store complete = saved.has("log_lik") ? saved : withBasics(saved);
    return withRandomEffects(complete.has("nobs") ? complete : withRowCount(complete));
  }

  /** Version 2 had at most one random effect, the subjects' intercept. */
  private static Store withRandomEffects(Store saved) {
    if (!saved.has("subject_sd") || saved.hasUnder("random_effects")) {
      return saved;
    }
    FitRecord.Spreads intercept =
        new FitRecord.Spreads(
            List.of("subject"),
            List.of("(Intercept)"),
            saved.numbers("subject_sd"),
            new double[] {1});
    return saved.toBuilder().put("random_effects", Records.write(intercept)).build();
  }

  /** Version 2 did not say which rows it left out, so all rows are counted. */
  private static Store withRowCount(Store saved) {
    int width =
        saved.strings("family").contains("multinomial") ? saved.strings("classes").size() : 1;
    return saved.toBuilder().put("nobs", saved.numbers("fitted").length / (double) width).build();
  }

  /** Version 1 lacks some of the {@link Basics}. */
  private static Store withBasics(Store saved) {
    Basics.Choice choice = choice(saved);
    Store derived =
        Records.write(quality(saved)).toBuilder()
            .put("used", Lists.take(saved.strings("columns.names"), Indices.union(choice.used())))
            .put("feature_importances", choice.shares())
            .build();
    return saved.toBuilder().putAll(derived).putAll(saved).build();
  }

  private static Basics.Choice choice(Store saved) {
    int[] selected = saved.integers("selected_positions");
    int width = saved.strings("columns.names").size();
    return switch (saved.string("kind")) {
      case "ngk" ->
          Basics.Choice.of(
              selected, saved.integers("model.columns"), saved.numbers("importance"), width);
      case "cosso" ->
          Basics.Choice.of(
              selected,
              selected,
              Records.read(CossoRecord.Spline.class, saved.nested("model")).spent(),
              width);
      default ->
          Basics.Choice.of(
              selected, selected, Vectors.take(entryPenalties(saved, width), selected), width);
    };
  }

  /**
   * The λ at which each column enters the lasso's path, since the columns' standard deviations were
   * not saved.
   */
  private static double[] entryPenalties(Store saved, int width) {
    double[] lambdas = saved.numbers("path.lambdas");
    double[] coefficients = saved.numbers("path.coefficients");
    int[] columns = saved.integers("model.columns");
    double[] entries = new double[width];
    for (int at : Indices.where(coefficients.length, i -> coefficients[i] != 0)) {
      int column = columns[at % columns.length];
      entries[column] = Math.max(entries[column], lambdas[at / columns.length]);
    }
    return entries;
  }

  private static Basics.Quality quality(Store saved) {
    double df =
        saved.has("df")
            ? saved.number("df")
            : saved.numbers("path.df")[(int) saved.number("path.chosen")]
                + (saved.string("kind").equals("lasso") ? 1 : 0);
    return saved.strings("classes").isEmpty()
        ? Basics.Quality.normal(saved.numbers("fitted"), saved.numbers("residuals"), df)
        : Basics.Quality.binary(saved.numbers("fitted"), saved.numbers("residuals"), df);
  }
}
