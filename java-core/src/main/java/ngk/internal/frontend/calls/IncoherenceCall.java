package ngk.internal.frontend.calls;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.PlainRows;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.IncoherenceRecord;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.model.family.Families;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Start;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.garrote.IncoherenceCondition;
import ngk.internal.studies.lasso.Irrepresentable;

/** Checks whether the lasso and NGK can recover a set of columns. */
public final class IncoherenceCall {
  private static final int RIDGES = 41;
  private static final double RIDGE_SPAN = 100;

  private IncoherenceCall() {}

  public static IncoherenceRecord run(Frame data, List<String> names, Request request) {
    PlainRows.require(data, "The incoherence check");
    int[] active =
        Indices.union(
            names.stream()
                .mapToInt(name -> Schema.position(data.names(), name, "active"))
                .toArray());
    Checks.require(
        active.length > 0 && active.length < data.names().size(),
        "active must name at least one column, and leave at least one out.");
    Kernel kernel = request.get(OptionTable.INCOHERENCE_KERNEL);
    Dataset table = DataChecks.table(data, Families.GAUSSIAN);
    for (Column column : table.columns()) {
      Checks.require(
          !column.isConstant() && !column.isFactor(),
          "Column '%s' is constant or a factor, and the conditions need varying numbers. Drop it.",
          column.name());
    }
    FitRecord fit =
        FitCall.run(
            data,
            request.inner(
                Operation.FIT,
                request.options().toBuilder().put("kernel", kernel.name()).put("method", "paper")));
    LassoRecord lasso =
        LassoCall.run(
            data, request.inner(Operation.LASSO, new Store.Builder().put("criterion", "bic")));
    Sample sample = Sample.of(Families.GAUSSIAN, kernel.term(), table, table.columns().size());
    double[] lambdas = fit.garrote().path().lambdas();
    double lambda = lambdas[fit.garrote().path().chosen()];
    double[] ridges =
        Vectors.logSpaced(
            fit.garrote().lambda0() / RIDGE_SPAN, fit.garrote().lambda0() * RIDGE_SPAN, RIDGES);
    return request.run(
        workers -> {
          DoubleFunction<IncoherenceCondition> at =
              lambda0 ->
                  IncoherenceCondition.of(
                      sample, active, new Start(fit.garrote().rho(), lambda0, true), workers);
          IncoherenceCondition fitted = at.apply(fit.garrote().lambda0());
          return new IncoherenceRecord(
              fitted.at(lambda),
              lambda,
              fit.garrote().lambda0(),
              lambdas,
              Arrays.stream(lambdas).map(fitted::at).toArray(),
              ridges,
              Arrays.stream(ridges).map(ridge -> at.apply(ridge).at(lambda)).toArray(),
              Vectors.max(Irrepresentable.of(table, active, workers).values()),
              Lists.take(data.names(), active),
              fit,
              lasso,
              fit.basics().warnings());
        });
  }
}
