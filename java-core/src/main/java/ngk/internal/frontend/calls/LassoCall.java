package ngk.internal.frontend.calls;

import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.PlainRows;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.frontend.result.PathFit;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.model.family.Families;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.lasso.Lasso;
import ngk.internal.studies.lasso.LassoModel;
import ngk.internal.studies.lasso.LassoResult;
import ngk.internal.studies.lasso.LassoSettings;
import ngk.internal.studies.simulate.Comparison;

/** Fits the lasso, and predicts from it. */
public final class LassoCall {
  private LassoCall() {}

  private static LassoSettings settings(Request request) {
    return new LassoSettings(
        request.descending(OptionTable.LAMBDAS),
        request.get(OptionTable.LASSO_N_LAMBDAS),
        request.get(OptionTable.LASSO_CRITERION),
        request.get(OptionTable.LASSO_FOLDS),
        request.seed());
  }

  static Comparison.Result compare(Dataset table, Request request, Workers workers) {
    LassoResult result = Lasso.fit(table, settings(request), workers);
    return new Comparison.Result(
        result.selected(), result.fitted(), result.converged()[result.chosen()]);
  }

  public static LassoRecord run(Frame data, Request request) {
    PlainRows.require(data, "The lasso");
    LassoSettings settings = settings(request);
    Dataset table = DataChecks.table(data, Families.GAUSSIAN);
    LassoResult result = request.run(workers -> Lasso.fit(table, settings, workers));
    int chosen = result.chosen();
    int[] selected = result.selected();
    PathFit path =
        PathFit.of(
            result.rss(), result.df(), result.bic(), result.cv(), result.converged(), chosen);
    Basics basics =
        Basics.of(
            "lasso",
            data,
            request,
            new Basics.Choice(selected, selected, result.model(chosen).spreads(table.columns())),
            Comparators.quality(table, result.fitted(), result.df()[chosen] + 1),
            result.converged()[chosen],
            Comparators.warnings(data, result.converged()));
    return new LassoRecord(
        basics,
        settings.criterion(),
        result.termNames(),
        result.coefficients()[chosen],
        result.intercepts()[chosen],
        result.lambdas()[chosen],
        new LassoRecord.Path(
            path, result.lambdas(), Matrices.flatten(result.coefficients()), result.intercepts()),
        new LassoRecord.Terms(result.termColumns(), result.termLevels()));
  }

  public static PredictionRecord predict(LassoRecord fit, Frame data, Request request) {
    LassoModel model =
        new LassoModel(
                fit.model().columns(), fit.model().levels(), fit.coefficients(), fit.intercept())
            .on(fit.basics().selectedPositions());
    return Comparators.predict(
        "The lasso",
        fit.basics(),
        data,
        request,
        (columns, count, workers) -> model.predict(columns, count));
  }
}
