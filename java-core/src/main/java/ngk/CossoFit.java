package ngk;

import java.util.List;
import ngk.internal.cosso.Cosso;
import ngk.internal.cosso.CossoModel;
import ngk.internal.cosso.CossoResult;
import ngk.internal.cosso.CossoSettings;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.linalg.Matrices;
import ngk.internal.parallel.Workers;
import ngk.internal.simulate.Comparison;

/** A fitted COSSO: a sum of smooth components whose weights θ share a budget M. */
public final class CossoFit extends FittedModel {
  CossoFit(Fields fields) {
    super(fields);
  }

  private static CossoSettings settings(OptionReader reader) {
    CossoSettings settings =
        new CossoSettings(
            reader.flag("interactions").orElse(false),
            reader.choice("criterion", "bic", "cv"),
            reader.count("n_folds", 2, 5),
            reader.grid("budgets"),
            reader.count("basis_size", 1, 0),
            reader.positive("lambda0", Double.NaN),
            reader.seed());
    reader.finish();
    return settings;
  }

  static Comparison.Result compare(Dataset table, Options options, Workers workers) {
    CossoResult result = Cosso.fit(table, settings(new OptionReader(options)), workers);
    return new Comparison.Result(
        result.selected(), result.fitted(), result.converged()[result.chosen()]);
  }

  static CossoFit of(Data data, Options options) {
    OptionReader reader = new OptionReader(options);
    CossoSettings settings = settings(reader);
    Dataset table = DataChecks.table(data, Family.GAUSSIAN);
    CossoResult result = options.run(workers -> Cosso.fit(table, settings, workers));
    CossoModel model = result.model();
    Fields.Builder path =
        Comparators.path(
            result.rss(),
            result.df(),
            result.bic(),
            result.cv(),
            result.converged(),
            result.chosen());
    return new CossoFit(
        describe("cosso", data, table, reader.recorded(), result.selected(), result.fitted())
            .put("criterion", settings.criterion())
            .put("components", result.componentNames())
            .put("weights", result.weights()[result.chosen()])
            .put("budget", result.budgets()[result.chosen()])
            .put("lambda0", result.lambda0())
            .put(
                "path",
                path.put("budgets", result.budgets())
                    .put("weights", Matrices.flatten(result.weights()))
                    .build())
            .put("converged", result.converged()[result.chosen()])
            .put("warnings", Comparators.warnings(table, result.converged()))
            .put("model.levels", model.levels())
            .put("model.minima", model.minima())
            .put("model.ranges", model.ranges())
            .put("model.first", model.first())
            .put("model.second", model.second())
            .put("model.weights", model.weights())
            .put("model.basis", Matrices.flatten(model.basis()))
            .put("model.coefficients", model.coefficients())
            .put("model.intercept", model.intercept())
            .build());
  }

  /** Returns the names of the components, such as {@code x1} and {@code x1:x2}. */
  public List<String> components() {
    return fields.strings("components");
  }

  /** Returns each component's weight at the chosen budget. */
  public double[] weights() {
    return fields.numbers("weights").clone();
  }

  /** Returns the chosen budget. */
  public double budget() {
    return fields.number("budget");
  }

  /** Returns the smoothing parameter. */
  public double lambda0() {
    return fields.number("lambda0");
  }

  /** Returns the budgets of the path, ascending. */
  public double[] pathBudgets() {
    return fields.numbers("path.budgets").clone();
  }

  /** Returns the weights along the path, points by components. */
  public double[][] pathWeights() {
    return Matrices.split(fields.numbers("path.weights"), pathBudgets().length);
  }

  /** Returns the criterion along the path. */
  public double[] pathCriterion() {
    return fields.numbers("path.criterion").clone();
  }

  @Override
  public double[] predict(Data data) {
    int[] selected = fields.integers("selected_positions");
    Fields saved = fields.nested("model");
    CossoModel model =
        new CossoModel(
            selected,
            saved.integers("levels"),
            saved.numbers("minima"),
            saved.numbers("ranges"),
            saved.integers("first"),
            saved.integers("second"),
            saved.numbers("weights"),
            Matrices.split(saved.numbers("basis"), selected.length),
            saved.numbers("coefficients"),
            saved.number("intercept"));
    List<Column> columns = columns(data, selected);
    return Options.defaults().run(workers -> model.predict(columns, data.rowCount(), workers));
  }

  @Override
  public String summary() {
    return Comparators.summary(
        "COSSO at budget " + TextTable.number(budget()),
        this,
        new TextTable("component", "weight"),
        components(),
        weights());
  }
}
