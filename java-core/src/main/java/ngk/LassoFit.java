package ngk;

import java.util.List;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.lasso.Lasso;
import ngk.internal.lasso.LassoModel;
import ngk.internal.lasso.LassoResult;
import ngk.internal.lasso.LassoSettings;
import ngk.internal.linalg.Matrices;
import ngk.internal.parallel.Workers;
import ngk.internal.simulate.Comparison;

/** A fitted lasso. It minimises RSS/2n + λ‖β‖₁ on columns standardised to variance 1. */
public final class LassoFit extends FittedModel {
  LassoFit(Fields fields) {
    super(fields);
  }

  private static LassoSettings settings(OptionReader reader) {
    LassoSettings settings =
        new LassoSettings(
            reader.descending("lambdas"),
            reader.count("n_lambdas", 1, 100),
            reader.choice("criterion", "cv", "bic"),
            reader.count("n_folds", 2, 10),
            reader.seed());
    reader.finish();
    return settings;
  }

  static Comparison.Result compare(Dataset table, Options options, Workers workers) {
    LassoResult result = Lasso.fit(table, settings(new OptionReader(options)), workers);
    return new Comparison.Result(
        result.selected(), result.fitted(), result.converged()[result.chosen()]);
  }

  static LassoFit of(Data data, Options options) {
    OptionReader reader = new OptionReader(options);
    LassoSettings settings = settings(reader);
    Dataset table = DataChecks.table(data, Family.GAUSSIAN);
    LassoResult result = options.run(workers -> Lasso.fit(table, settings, workers));
    int chosen = result.chosen();
    Fields.Builder path =
        Comparators.path(
            result.rss(), result.df(), result.bic(), result.cv(), result.converged(), chosen);
    path.put("lambdas", result.lambdas())
        .put("coefficients", Matrices.flatten(result.coefficients()))
        .put("intercepts", result.intercepts());
    return new LassoFit(
        describe("lasso", data, table, reader.recorded(), result.selected(), result.fitted())
            .put("criterion", settings.criterion())
            .put("terms", result.termNames())
            .put("coefficients", result.coefficients()[chosen])
            .put("intercept", result.intercepts()[chosen])
            .put("lambda", result.lambdas()[chosen])
            .put("path", path.build())
            .put("converged", result.converged()[chosen])
            .put("warnings", Comparators.warnings(table, result.converged()))
            .put("model.columns", result.termColumns())
            .put("model.levels", result.termLevels())
            .build());
  }

  /** Returns the names of the terms: numeric columns, and levels such as {@code site[b]}. */
  public List<String> terms() {
    return fields.strings("terms");
  }

  /** Returns each term's coefficient at the chosen λ, in the user's units. */
  public double[] coefficients() {
    return fields.numbers("coefficients").clone();
  }

  /** Returns the intercept at the chosen λ. */
  public double intercept() {
    return fields.number("intercept");
  }

  /** Returns the chosen λ. */
  public double lambda() {
    return fields.number("lambda");
  }

  /** Returns the penalties of the path, descending. */
  public double[] pathLambdas() {
    return fields.numbers("path.lambdas").clone();
  }

  /** Returns the coefficients along the path, points by terms. */
  public double[][] pathCoefficients() {
    return Matrices.split(fields.numbers("path.coefficients"), pathLambdas().length);
  }

  /** Returns the criterion along the path. */
  public double[] pathCriterion() {
    return fields.numbers("path.criterion").clone();
  }

  @Override
  public double[] predict(Data data) {
    LassoModel model =
        new LassoModel(
            fields.integers("model.columns"),
            fields.integers("model.levels"),
            coefficients(),
            intercept());
    return finite(model.predict(schema().match(data), data.rowCount()));
  }

  @Override
  public String summary() {
    TextTable table = new TextTable("term", "coefficient").row("(intercept)", intercept());
    return Comparators.summary(
        "Lasso at lambda " + TextTable.number(lambda()), this, table, terms(), coefficients());
  }
}
