package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.cleaning.CleanedData;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.diagnostics.MarginalLikelihood;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.fit.estimation.Coefficients;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.method.Method;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.arguments.DataWarnings;
import ngk.internal.frontend.arguments.ExposureColumn;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Weighting;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.report.FitRemarks;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.ModelFields;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;

/** Runs a fit, and records what it found. */
public final class FitCall {
  private final Frame data;
  private final Dataset table;
  private final Selection selection;
  private final Problem problem;
  private final FinalFit finalFit;
  private final Model model;
  private final Workers workers;

  private FitCall(Frame data, CleanedData cleaned, Settings settings, Workers workers) {
    this.data = data;
    this.table = cleaned.table();
    this.workers = workers;
    this.problem = Problem.of(table, settings, workers);
    this.selection = Method.select(problem, workers);
    this.finalFit = Method.fit(selection, cleaned.fences(), workers);
    this.model = finalFit.model();
  }

  public static FitRecord run(Frame given, Request request) {
    Settings settings = FitSettings.read(request, given);
    Frame data = settings.refined() ? given.withBlanksMissing() : given;
    List<String> warnings = new ArrayList<>();
    CleanedData cleaned = FitSettings.table(data, settings, request, warnings);
    try {
      return request.run(
          workers -> new FitCall(data, cleaned, settings, workers).record(request, warnings));
    } catch (ArithmeticException failure) {
      throw DataWarnings.explained(failure, warnings);
    }
  }

  private FitRecord record(Request request, List<String> warnings) {
    Settings settings = problem.settings();
    MethodReport report = MethodReport.of(selection, finalFit, data, request, workers);
    boolean converged = selection.converged() && finalFit.converged();
    FitRemarks remarks = new FitRemarks(data, selection, finalFit);
    warnings.addAll(remarks.warnings(report.warnings(), converged));
    int[] exposure = ExposureColumn.position(request, data);
    GivenRows rows = GivenRows.of(table, problem.rows(), finalFit, workers);
    Coefficients terms = finalFit.coefficients();
    Dataset weightedRows = table.withColumns(List.of()).weighted(table.weights());
    Weighting weighting = FitSettings.weighting(table, settings, request);
    List<String> notes = remarks.notes(report.notes());
    Proportionality.note(Proportionality.of(model, workers)).ifPresent(notes::add);
    if (settings.refined() && !Vectors.allOne(weightedRows.weights())) {
      notes.add(weighting.note(weightedRows));
    }
    return new FitRecord(
        Basics.of(
            "ngk",
            data,
            request,
            choice(report.garrote().importance(), exposure),
            quality(rows, weightedRows, weighting.type()),
            converged,
            warnings),
        outcome(),
        columns(),
        report.garrote(),
        report.posterior(),
        smoother(rows),
        new FitRecord.Covariates(terms.names(), terms.estimates(), terms.standardErrors()),
        DependenceSummary.of(finalFit),
        Optional.of(
            new FitRecord.RowWeights(
                weighting.type().label(), Vectors.mean(weightedRows.weights()))),
        notes,
        ExposureColumn.recorded(ModelFields.write(model, finalFit.columns()), exposure));
  }

  private Basics.Choice choice(double[] importance, int[] exposure) {
    int[] used =
        Indices.join(
            Indices.join(selection.columns(), problem.settings().roles().covariates()),
            Indices.join(exposure, DependenceSummary.slopeColumns(table.dependence())));
    return Basics.Choice.of(selection.columns(), used, importance, data.columns().size());
  }

  private FitRecord.Outcome outcome() {
    Family family = model.family();
    Response y = table.response();
    return new FitRecord.Outcome(
        family.name(),
        Optional.of(family.describe(y)),
        y.classes(),
        Optional.ofNullable(family.reported().get("dispersion")),
        Optional.ofNullable(family.reported().get("power")),
        Optional.ofNullable(family.reported().get("quantile")),
        Optional.of(y).filter(Response::isTimes).map(this::eventCount));
  }

  private FitRecord.Columns columns() {
    return new FitRecord.Columns(
        problem.columns().length,
        data.columns().stream().mapToInt(Column::missingCount).toArray(),
        Lists.take(data.names(), Indices.take(finalFit.columns(), model.background().columns())),
        finalFit.noiseColumns());
  }

  private FitRecord.Smoother smoother(GivenRows rows) {
    boolean approximate = problem.settings().approximates(problem.rowCount());
    return new FitRecord.Smoother(
        problem.settings().kernel().name(),
        approximate,
        df(),
        finalFit.looR2(),
        approximate ? new double[0] : Matrices.interleaved(model.family().fitted(rows.heldOut())));
  }

  /** As in R's {@code lm}, sigma is that of a row of weight 1 if the weights are precisions. */
  private Basics.Quality quality(GivenRows rows, Dataset weightedRows, WeightType type) {
    Family family = model.family();
    double[][] eta =
        Matrices.columns(rows.eta(), Indices.where(table.rowCount(), i -> table.weights()[i] > 0));
    double[] errors = Vectors.plus(weightedRows.y(), -1, eta[0]);
    double meanSquare = Vectors.weightedMean(Vectors.times(errors, errors), weightedRows.weights());
    boolean precisions = type == WeightType.PRECISION;
    double unit = precisions && family.leastSquares() ? Vectors.mean(weightedRows.weights()) : 1;
    double serial = family.leastSquares() ? finalFit.machine().rowCovariance().serialVariance() : 0;
    // On a warped scale, or with reweighted rows, the model's sigma is not that of the user's
    // errors.
    boolean reweighted = model.scatter().size().factors().length > 0 && serial == 0;
    double sigma =
        model.noise().transform().any() || reweighted
            ? finalFit.sigmaInflation()
                * Math.sqrt(meanSquare * problem.table().observations() / model.residualDf())
            : model.sigma() * Math.sqrt(1 + serial);
    // Other weights multiply each row's log likelihood, where a precision divides its variance.
    double deviance =
        precisions || !family.leastSquares()
            ? family.fullDeviance(weightedRows.response(), weightedRows.weights(), eta)
            : weightedRows.observations()
                * (Math.log(2 * Math.PI * meanSquare + Double.MIN_NORMAL) + 1);
    Optional<MarginalLikelihood> marginal =
        table.dependence().any()
            ? Optional.of(MarginalLikelihood.of(finalFit, problem.table(), workers.quiet()))
            : Optional.empty();
    return new Basics.Quality(
        Matrices.interleaved(family.fitted(rows.eta())),
        family.residuals(table.response(), rows.eta()),
        sigma * Math.sqrt(unit),
        marginal.map(MarginalLikelihood::log).orElse(-deviance / 2),
        marginal.map(MarginalLikelihood::df).orElse(df() + family.ownParameters()),
        weightedRows.rowCount());
  }

  private int eventCount(Response y) {
    return Indices.where(table.rowCount(), i -> y.events()[i] > 0 && table.weights()[i] > 0).length;
  }

  private double df() {
    return model.family().identified(finalFit.df(), table.response());
  }
}
