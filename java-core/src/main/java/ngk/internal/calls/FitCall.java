package ngk.internal.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.CleanedData;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Response;
import ngk.internal.data.WeightType;
import ngk.internal.family.Family;
import ngk.internal.inclusion.Inclusion;
import ngk.internal.input.Frame;
import ngk.internal.input.Weighting;
import ngk.internal.io.Lists;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Coefficients;
import ngk.internal.model.FinalFit;
import ngk.internal.model.MarginalLikelihood;
import ngk.internal.model.Method;
import ngk.internal.model.Model;
import ngk.internal.model.Proportionality;
import ngk.internal.options.Request;
import ngk.internal.parallel.Workers;
import ngk.internal.problem.Problem;
import ngk.internal.problem.Settings;
import ngk.internal.report.FitRemarks;
import ngk.internal.result.Basics;
import ngk.internal.result.FitRecord;
import ngk.internal.result.ModelFields;
import ngk.internal.search.DefaultSelection;
import ngk.internal.search.Selection;

/** Runs a fit, and records what it found. */
public final class FitCall {
  private final Frame data;
  private final Dataset table;
  private final Selection selection;
  private final Problem problem;
  private final FinalFit last;
  private final Model model;
  private final Workers workers;

  private FitCall(Frame data, CleanedData tamed, Settings settings, Workers workers) {
    this.data = data;
    this.table = tamed.table();
    this.workers = workers;
    this.problem = Problem.of(table, settings, workers);
    this.selection = Method.select(problem, workers);
    this.last = Method.fit(selection, tamed.fences(), workers);
    this.model = last.model();
  }

  public static FitRecord run(Frame given, Request request) {
    Settings settings = FitSettings.read(request, given);
    Frame data = settings.refined() ? given.withBlanksMissing() : given;
    List<String> warnings = new ArrayList<>();
    CleanedData tamed = FitSettings.table(data, settings, request, warnings);
    try {
      return request.run(
          workers -> new FitCall(data, tamed, settings, workers).record(request, warnings));
    } catch (ArithmeticException failure) {
      throw Slips.explained(failure, warnings);
    }
  }

  private FitRecord record(Request request, List<String> warnings) {
    Settings settings = problem.settings();
    Family family = model.family();
    ScaleSummary account = ScaleSummary.of(selection, last, data.columns().size(), workers);
    boolean converged = selection.converged() && last.converged();
    FitRemarks remarks = new FitRemarks(data, selection, last);
    warnings.addAll(remarks.warnings(converged, workers));
    int[] exposure = ExposureColumn.position(request, data);
    int[] used =
        Indices.join(
            Indices.join(selection.columns(), settings.covariates()),
            Indices.join(exposure, DependenceSummary.slopeColumns(table.dependence())));
    GivenRows rows = GivenRows.of(table, problem.rows(), last, workers);
    boolean approximate = settings.approximates(problem.rowCount());
    Coefficients terms = last.coefficients();

    Dataset counted = table.withColumns(List.of()).weighted(table.weights());
    Weighting weighting = FitSettings.weighting(table, settings, request);
    List<String> notes = new ArrayList<>(remarks.notes());
    Proportionality.note(Proportionality.of(model, workers)).ifPresent(notes::add);
    if (settings.refined() && !Vectors.allOne(counted.weights())) {
      notes.add(weighting.note(counted));
    }
    Headlines headlines =
        selection instanceof DefaultSelection findings
            ? Headlines.of(findings, last, account.importance(), data, request, workers.quiet())
            : Headlines.NONE;
    return new FitRecord(
        Basics.of(
            "ngk",
            data,
            request,
            Basics.Choice.of(
                selection.columns(), used, account.importance(), data.columns().size()),
            quality(rows, counted, weighting.type()),
            converged,
            warnings),
        family.name(),
        settings.kernel().name(),
        settings.refined() ? "refined" : "paper",
        settings.refined() ? "bic" : settings.criterion().name(),
        table.response().classes(),
        account.scales(),
        account.rho(),
        account.lambda0(),
        df(),
        last.looR2(),
        account.importance(),
        rejected(account.rejected()),
        new FitRecord.Covariates(terms.names(), terms.estimates(), terms.standardErrors()),
        groups(account),
        account.path(),
        problem.columns().length,
        approximate,
        notes,
        selection instanceof DefaultSelection findings
            ? Optional.of(probabilities(findings))
            : Optional.empty(),
        headlines.effects(),
        headlines.shapes(),
        settings.refined() ? Optional.of(account.backgroundShare()) : Optional.empty(),
        Lists.take(data.names(), Indices.take(last.columns(), model.background().columns())),
        last.noiseColumns(),
        DependenceSummary.of(last),
        Optional.ofNullable(family.reported().get("dispersion")),
        Optional.ofNullable(family.reported().get("power")),
        Optional.ofNullable(family.reported().get("quantile")),
        Optional.of(table.response()).filter(Response::isTimes).map(this::eventCount),
        Optional.of(family.describe(table.response())),
        Optional.of(
            new FitRecord.RowWeights(weighting.type().label(), Vectors.mean(counted.weights()))),
        data.columns().stream().mapToInt(Column::missingCount).toArray(),
        approximate ? new double[0] : Matrices.interleaved(family.fitted(rows.heldOut())),
        ExposureColumn.recorded(ModelFields.write(model, last.columns()), exposure));
  }

  /** As in R's {@code lm}, sigma is that of a row of weight 1 if the weights are precisions. */
  private Basics.Quality quality(GivenRows rows, Dataset counted, WeightType type) {
    Family family = model.family();
    double[][] link =
        Matrices.columns(rows.link(), Indices.where(table.rowCount(), i -> table.weights()[i] > 0));
    double[] errors = Vectors.plus(counted.y(), -1, link[0]);
    double meanSquare = Vectors.weightedMean(Vectors.times(errors, errors), counted.weights());
    boolean precisions = type == WeightType.PRECISION;
    double unit = precisions && family.leastSquares() ? Vectors.mean(counted.weights()) : 1;
    double serial = family.leastSquares() ? last.machine().rowCovariance().serialVariance() : 0;
    double sigma =
        model.noise().warp().any() || (model.scatter().size().factors().length > 0 && serial == 0)
            ? Math.sqrt(meanSquare * problem.table().observations() / model.residualDf())
            : model.sigma() * Math.sqrt(1 + serial);
    // Other weights multiply each row's log likelihood, where a precision divides its variance.
    double deviance =
        precisions || !family.leastSquares()
            ? family.fullDeviance(counted.response(), counted.weights(), link)
            : counted.observations() * (Math.log(2 * Math.PI * meanSquare + Double.MIN_NORMAL) + 1);
    Optional<MarginalLikelihood> marginal =
        table.dependence().any()
            ? Optional.of(MarginalLikelihood.of(last, problem.table(), workers.quiet()))
            : Optional.empty();
    return new Basics.Quality(
        Matrices.interleaved(family.fitted(rows.link())),
        family.residuals(table.response(), rows.link()),
        sigma * Math.sqrt(unit),
        marginal.map(MarginalLikelihood::log).orElse(-deviance / 2),
        marginal.map(MarginalLikelihood::df).orElse(df() + family.ownParameters()),
        counted.rowCount());
  }

  private int eventCount(Response y) {
    return Indices.where(table.rowCount(), i -> y.events()[i] > 0 && table.weights()[i] > 0).length;
  }

  private double df() {
    return model.family().identified(last.df(), table.response());
  }

  private List<String> names(int[] variables) {
    return Lists.take(data.names(), Indices.take(problem.columns(), variables));
  }

  private FitRecord.Probabilities probabilities(DefaultSelection findings) {
    Inclusion inclusion = findings.inclusion();
    double[] ofColumns = new double[data.columns().size()];
    Vectors.put(ofColumns, problem.columns(), inclusion.probabilities());
    Arrays.stream(problem.settings().covariates()).forEach(j -> ofColumns[j] = 1);
    List<int[]> sets = findings.verdict().sets();
    List<String> groups = List.copyOf(problem.settings().groups().keySet());
    return new FitRecord.Probabilities(
        ofColumns,
        inclusion.error(),
        findings.verdict().expectedFalse(),
        new FitRecord.CredibleSets(
            sets.stream().mapToInt(set -> set.length).toArray(),
            names(sets.stream().flatMapToInt(Arrays::stream).toArray()),
            sets.stream().mapToDouble(inclusion::any).toArray()),
        new FitRecord.GroupInclusion(
            groups,
            Vectors.of(groups.size(), g -> inclusion.any(problem.groups().members().get(g)))));
  }

  private FitRecord.Rejected rejected(Map<Integer, Double> losses) {
    int[] nearest =
        losses.keySet().stream()
            .sorted(Comparator.comparing(losses::get))
            .mapToInt(Integer::intValue)
            .toArray();
    return new FitRecord.Rejected(
        names(nearest), Arrays.stream(nearest).mapToDouble(losses::get).toArray());
  }

  private FitRecord.Groups groups(ScaleSummary account) {
    Map<Integer, int[]> active = problem.groupNames().isEmpty() ? Map.of() : selection.groups();
    return new FitRecord.Groups(
        active.keySet().stream().map(problem.groupNames()::get).toList(),
        active.keySet().stream().mapToDouble(g -> weight(account, g, active.get(g))).toArray(),
        active.values().stream().mapToInt(members -> members.length).toArray(),
        names(active.values().stream().flatMapToInt(Arrays::stream).toArray()));
  }

  /** ρ_g, or the largest such weight if some of the group's variables have kernels of their own. */
  private double weight(ScaleSummary account, int group, int[] members) {
    return account.covariance().components().stream()
        .filter(
            c ->
                problem.groups().isAdditive(c)
                    ? Indices.find(members, c.variables()[0]) >= 0
                    : c.group() == group)
        .mapToDouble(c -> account.lambda0() * c.amplitude())
        .max()
        .orElse(1);
  }
}
