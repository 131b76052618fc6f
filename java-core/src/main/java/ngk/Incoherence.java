package ngk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.garrote.IncoherenceCondition;
import ngk.internal.inference.Sample;
import ngk.internal.inference.Start;
import ngk.internal.kernel.Kernel;
import ngk.internal.kernel.Kernels;
import ngk.internal.lasso.Irrepresentable;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * The conditions under which the lasso and NGK can keep every inactive column out. Each value is
 * the largest over the inactive columns, and its condition holds where it is at most 1.
 */
public final class Incoherence {
  private static final int RIDGES = 41;
  private static final double RIDGE_SPAN = 100;

  private final Fields fields;

  private Incoherence(Fields fields) {
    this.fields = fields;
  }

  static Incoherence of(Data data, List<String> names, Options options) {
    int[] active =
        Indices.union(
            names.stream()
                .mapToInt(name -> Schema.position(data.names(), name, "active"))
                .toArray());
    Checks.require(
        active.length > 0 && active.length < data.names().size(),
        "active must name at least one column, and leave at least one out.");
    OptionReader reader = new OptionReader(options);
    Kernel kernel =
        reader.has("kernel") ? reader.choice("kernel", Kernels.ALL, Kernel::name) : Kernels.LINEAR;
    List.of("lambdas", "n_lambdas", "rho", "lambda0").forEach(reader::allow);
    reader.finish();
    Dataset table = DataChecks.table(data, Family.GAUSSIAN);
    for (Column column : table.columns()) {
      Checks.require(
          !column.isConstant() && !column.isFactor(),
          "Column '%s' is constant or a factor, and the conditions need varying numbers. Drop it.",
          column.name());
    }
    Fit fit = Ngk.fit(data, options.kernel(kernel.name()).method("paper"));
    LassoFit lasso = Ngk.lasso(data, options.bare().criterion("bic"));
    Fields.Builder fields =
        options.run(
            workers ->
                curves(
                    fit,
                    Sample.of(Family.GAUSSIAN, kernel, table, table.columns().size()),
                    active,
                    workers));
    return new Incoherence(
        fields
            .put(
                "lasso",
                options
                    .run(
                        workers -> Vectors.max(Irrepresentable.of(table, active, workers).values()))
                    .doubleValue())
            .put("active", Lists.take(data.names(), active))
            .put("ngk_fit", fit.toFields())
            .put("lasso_fit", lasso.toFields())
            .put("warnings", fit.warnings())
            .build());
  }

  private static Fields.Builder curves(Fit fit, Sample sample, int[] active, Workers workers) {
    DoubleFunction<IncoherenceCondition> at =
        lambda0 ->
            IncoherenceCondition.of(sample, active, new Start(fit.rho(), lambda0, true), workers);
    IncoherenceCondition fitted = at.apply(fit.lambda0());
    double[] lambdas = fit.path().lambdas();
    double lambda = lambdas[fit.path().chosen()];
    double[] ridges =
        Vectors.logSpaced(fit.lambda0() / RIDGE_SPAN, fit.lambda0() * RIDGE_SPAN, RIDGES);
    return new Fields.Builder()
        .put("ngk", fitted.at(lambda))
        .put("lambda", lambda)
        .put("lambda0", fit.lambda0())
        .put("lambdas", lambdas)
        .put("over_lambda", Arrays.stream(lambdas).map(fitted::at).toArray())
        .put("lambda0s", ridges)
        .put(
            "over_lambda0",
            Arrays.stream(ridges).map(ridge -> at.apply(ridge).at(lambda)).toArray());
  }

  /** Returns the value of the lasso's irrepresentable condition, which has no tuning. */
  public double lasso() {
    return fields.number("lasso");
  }

  /** Returns the value of NGK's condition at the fitted λ0 and the λ that BIC chooses. */
  public double ngk() {
    return fields.number("ngk");
  }

  /** Returns the grid of {@link #overLambda}. */
  public double[] lambdas() {
    return fields.numbers("lambdas").clone();
  }

  /** Returns NGK's condition along λ, at the fitted λ0. */
  public double[] overLambda() {
    return fields.numbers("over_lambda").clone();
  }

  /** Returns the grid of {@link #overLambda0}. */
  public double[] lambda0s() {
    return fields.numbers("lambda0s").clone();
  }

  /** Returns NGK's condition along λ0, at the λ that BIC chooses. */
  public double[] overLambda0() {
    return fields.numbers("over_lambda0").clone();
  }

  /** Returns the paper's method on these data. */
  public Fit ngkFit() {
    return new Fit(fields.nested("ngk_fit"));
  }

  /** Returns the lasso on these data. */
  public LassoFit lassoFit() {
    return new LassoFit(fields.nested("lasso_fit"));
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return fields;
  }

  @Override
  public String toString() {
    TextTable table = new TextTable("condition", "value", "at most 1");
    table.row("lasso (irrepresentable)", lasso(), lasso() <= 1 ? "yes" : "no");
    table.row("NGK (incoherence)", ngk(), ngk() <= 1 ? "yes" : "no");
    return "Active set "
        + TextTable.listed(fields.strings("active"))
        + "; NGK at lambda "
        + TextTable.number(fields.number("lambda"))
        + " and lambda0 "
        + TextTable.number(fields.number("lambda0"))
        + "\n"
        + table;
  }
}
