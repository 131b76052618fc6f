package ngk.internal.frontend.calls;

import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.PlainRows;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.frontend.result.PathFit;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.model.family.Families;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.cosso.Cosso;
import ngk.internal.studies.cosso.CossoModel;
import ngk.internal.studies.cosso.CossoResult;
import ngk.internal.studies.cosso.CossoSettings;
import ngk.internal.studies.simulate.Comparison;

/** Fits COSSO, and predicts from it. */
public final class CossoCall {
  private CossoCall() {}

  private static CossoSettings settings(Request request) {
    return new CossoSettings(
        request.flag(OptionTable.INTERACTIONS, false),
        request.get(OptionTable.COSSO_CRITERION),
        request.get(OptionTable.N_FOLDS),
        request.find(OptionTable.BUDGETS).orElse(new double[0]),
        request.find(OptionTable.BASIS_SIZE).orElse(0),
        request.find(OptionTable.LAMBDA0).orElse(Double.NaN),
        request.seed());
  }

  static Comparison.Result compare(Dataset table, Request request, Workers workers) {
    CossoResult result = Cosso.fit(table, settings(request), workers);
    return new Comparison.Result(
        result.selected(), result.fitted(), result.converged()[result.chosen()]);
  }

  public static CossoRecord run(Frame data, Request request) {
    PlainRows.require(data, "COSSO");
    CossoSettings settings = settings(request);
    Dataset table = DataChecks.table(data, Families.GAUSSIAN);
    CossoResult result = request.run(workers -> Cosso.fit(table, settings, workers));
    int chosen = result.chosen();
    int[] selected = result.selected();
    PathFit path =
        new PathFit(
            result.rss(),
            result.df(),
            result.bic(),
            result.criterion(),
            result.converged(),
            chosen);
    CossoRecord.Spline spline = CossoRecord.Spline.of(result.model());
    Basics basics =
        Basics.of(
            "cosso",
            data,
            request,
            Basics.Choice.of(selected, selected, spline.spent(), data.columns().size()),
            Comparators.quality(table, result.fitted(), result.df()[chosen]),
            result.converged()[chosen],
            Comparators.warnings(data, result.converged()));
    return new CossoRecord(
        basics,
        settings.criterion(),
        result.componentNames(),
        result.weights()[chosen],
        result.budgets()[chosen],
        result.lambda0(),
        new CossoRecord.Path(path, result.budgets(), Matrices.flatten(result.weights())),
        spline);
  }

  public static PredictionRecord predict(CossoRecord fit, Frame data, Request request) {
    CossoModel model = fit.model().on(fit.basics().selectedPositions());
    return Comparators.predict("COSSO", fit.basics(), data, request, model::predict);
  }
}
