package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.diagnostics.GoodnessOfFit;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.fit.estimation.Coefficients;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.method.Analysis;
import ngk.internal.frontend.arguments.ExposureColumn;
import ngk.internal.frontend.arguments.FormulaFields;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Weighting;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.HeldRows;
import ngk.internal.frontend.result.ModelFields;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;

/**
 * Puts what a fit has computed into its record.
 *
 * @param table the user's rows, with their grossly outlying cells made missing
 */
public record FitAccount(
    Frame data, Request request, Dataset table, Weighting weighting, Analysis analysis) {
  /** {@code dataWarnings} come before the warnings of the fit itself. */
  public FitRecord record(Optional<ContrastRecord> effects, List<String> dataWarnings) {
    FinalFit fit = analysis.fit();
    MethodReport report = MethodReport.of(analysis, effects, data.names());
    boolean converged = analysis.selection().converged() && fit.converged();
    FitRemarks remarks = new FitRemarks(data, analysis.selection(), fit);
    List<String> warnings = new ArrayList<>(dataWarnings);
    warnings.addAll(remarks.warnings(report.warnings(), converged));
    Dataset weighted = table.withColumns(List.of()).weighted(table.weights());
    List<String> notes = remarks.notes(report.notes());
    Proportionality.note(analysis.goodness().nonProportional()).ifPresent(notes::add);
    if (problem().settings().refined() && !Vectors.allOne(weighted.weights())) {
      notes.add(weighting.note(weighted));
    }
    SurveyDesign survey = weighted.dependence().survey();
    if (survey.any()) {
      notes.add(
          "Effects are for the population that was sampled. Their errors are robust, and come from the sample's %s%s, with %s degrees of freedom."
              .formatted(
                  TextTable.counted(survey.clusterCount(), "cluster"),
                  survey.stratumCount() == 1 ? "" : " in " + survey.stratumCount() + " strata",
                  Math.round(survey.degreesOfFreedom())));
    }
    if (problem().settings().refined()) {
      weighting.doubt(fit.rows().table(), family(), fit.rows().heldOut()).ifPresent(warnings::add);
    }
    int[] exposure = ExposureColumn.position(request, data);
    Coefficients terms = fit.coefficients();
    return new FitRecord(
        Basics.of(
            "ngk",
            data,
            request,
            choice(exposure),
            quality(weighted.rowCount()),
            converged,
            warnings),
        outcome(),
        columns(report.noiseColumns()),
        report.garrote(),
        report.posterior(),
        smoother(),
        new FitRecord.Covariates(terms.names(), terms.estimates(), terms.standardErrors()),
        DependenceSummary.of(fit),
        Optional.of(rowWeights(weighted)),
        notes,
        FormulaFields.recorded(
            HeldRows.recorded(
                ExposureColumn.recorded(ModelFields.write(fit.model(), fit.columns()), exposure),
                problem().rows().rowOf(),
                fit.stored()),
            request,
            problem().rows().rowOf(),
            fit.stored()));
  }

  private FitRecord.RowWeights rowWeights(Dataset weighted) {
    Response y = table.response();
    double[] weights = table.weights();
    double[] counted =
        y.isTimes() ? Vectors.times(weights, Vectors.map(y.events(), Math::signum)) : weights;
    double[] byRow =
        y instanceof Response.Ratios ratios ? Vectors.times(weights, ratios.sizes()) : weights;
    return new FitRecord.RowWeights(
        weighting.type().label(),
        Vectors.mean(weighted.weights()),
        Optional.of(Vectors.sum(counted)).filter(sum -> weighting.type() == WeightType.FREQUENCY),
        Optional.of(byRow).filter(given -> !Vectors.allOne(given)));
  }

  private Problem problem() {
    return analysis.selection().problem();
  }

  private Family family() {
    return analysis.fit().model().family();
  }

  private Basics.Choice choice(int[] exposure) {
    int[] selected = analysis.selection().columns();
    int[] used =
        Indices.join(
            Indices.join(selected, problem().settings().roles().covariates()),
            Indices.join(exposure, DependenceSummary.slopeColumns(table.dependence())));
    return Basics.Choice.of(selected, used, analysis.importance(), data.columns().size());
  }

  private Basics.Quality quality(int rows) {
    GoodnessOfFit goodness = analysis.goodness();
    double[][] eta = goodness.rows().eta();
    return new Basics.Quality(
        Matrices.interleaved(family().fitted(eta)),
        family().residuals(table.response(), eta),
        goodness.sigma(),
        goodness.logLikelihood(),
        goodness.parameters(),
        rows);
  }

  private FitRecord.Outcome outcome() {
    Response y = table.response();
    Map<String, Double> reported = family().reported();
    return new FitRecord.Outcome(
        family().name(),
        Optional.of(family().describe(y)),
        y.classes(),
        Optional.ofNullable(reported.get("dispersion")),
        Optional.ofNullable(reported.get("power")),
        Optional.ofNullable(reported.get("quantile")),
        Optional.of(y).filter(Response::isTimes).map(this::eventCount),
        y.isMatched(),
        data.responseName());
  }

  private int eventCount(Response y) {
    return Indices.where(table.rowCount(), i -> y.events()[i] > 0 && table.weights()[i] > 0).length;
  }

  private FitRecord.Columns columns(List<String> noiseColumns) {
    FinalFit fit = analysis.fit();
    return new FitRecord.Columns(
        problem().columns().length,
        data.columns().stream().mapToInt(Column::missingCount).toArray(),
        Lists.take(data.names(), Indices.take(fit.columns(), fit.model().background().columns())),
        noiseColumns,
        List.copyOf(data.types().dropped().keySet()),
        List.copyOf(data.types().dropped().values()));
  }

  private FitRecord.Smoother smoother() {
    boolean approximate = problem().settings().approximates(problem().rowCount());
    return new FitRecord.Smoother(
        problem().settings().kernel().name(),
        approximate,
        analysis.fit().df(),
        analysis.fit().looR2(),
        approximate
            ? new double[0]
            : Matrices.interleaved(family().fitted(analysis.goodness().rows().heldOut())));
  }
}
