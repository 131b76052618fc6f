package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.cleaning.CleanedData;
import ngk.internal.data.table.Column;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.ShapeEvidence;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.method.Analysis;
import ngk.internal.fit.method.Method;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.arguments.DataWarnings;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.input.Weighting;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.report.FitAccount;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Settings;

/**
 * Checks the data and options of a fit, runs its method, and returns the record of what it found.
 */
public final class FitCall {
  /** A factor with more levels than this is left out of the summary's table of effects. */
  private static final int MOST_LEVELS = 8;

  private FitCall() {}

  public static FitRecord run(Frame given, Request request) {
    Settings settings = FitSettings.read(request, given);
    Frame data = FitSettings.prepared(given, settings, request);
    List<String> warnings = new ArrayList<>();
    CleanedData cleaned = FitSettings.table(data, settings, request, warnings);
    Weighting weighting = FitSettings.weighting(cleaned.table(), settings, request);
    try {
      return request.run(
          workers -> {
            Analysis analysis = Method.analyse(cleaned, settings, weighting.type(), workers);
            Optional<ContrastRecord> effects =
                analysis instanceof Analysis.OfDefault found
                    ? effects(found, data, request, workers.quiet())
                    : Optional.empty();
            return new FitAccount(data, request, cleaned.table(), weighting, analysis)
                .record(effects, warnings);
          });
    } catch (ArithmeticException failure) {
      throw DataWarnings.explained(failure, warnings);
    }
  }

  /**
   * The default contrasts of the leading variables. The record keeps them, so that printing a
   * summary computes nothing. A family that reports several contrasts for each variable gets none,
   * and nor does a term of a formula that cannot move alone.
   */
  private static Optional<ContrastRecord> effects(
      Analysis.OfDefault analysis, Frame data, Request request, Workers workers) {
    JointPosterior posterior = analysis.fit().posterior(workers);
    Model model = posterior.model();
    Variables known =
        FormulaFields.variables(model, request.find(OptionTable.FORMULA).orElse(Store.EMPTY));
    List<String> names =
        Arrays.stream(analysis.leading())
            .mapToObj(model.variables()::get)
            .filter(
                column ->
                    column.levels().size() <= MOST_LEVELS
                        && !data.types().scored().containsKey(column.name()))
            .map(Column::name)
            .filter(name -> known.leftBehind(known.named(name).stream().toList()).isEmpty())
            .toList();
    if (names.isEmpty() || Scale.link(posterior).width() > 1) {
      return Optional.empty();
    }
    Request defaults = request.inner(Operation.CONTRAST, new Store.Builder());
    double[] inclusion = new double[data.columns().size()];
    Vectors.put(
        inclusion,
        analysis.selection().problem().columns(),
        analysis.selection().inclusion().probabilities());
    StoredRows stored =
        new StoredRows(
            posterior,
            ShapeEvidence.of(
                model, analysis.shapes(), Vectors.take(inclusion, analysis.fit().columns())));
    return Optional.of(
        new ContrastCall(stored, known, Schema.from(Schema.describe(data)), defaults)
            .table(names, true));
  }
}
