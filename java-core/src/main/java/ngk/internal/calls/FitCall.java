package ngk.internal.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.garrote.FitCriterion;
import ngk.internal.garrote.GarrotePath;
import ngk.internal.garrote.PathPoint;
import ngk.internal.io.DataChecks;
import ngk.internal.io.Frame;
import ngk.internal.io.Lists;
import ngk.internal.io.ModelFields;
import ngk.internal.io.Request;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.FinalFit;
import ngk.internal.parallel.Workers;
import ngk.internal.report.FitRemarks;
import ngk.internal.result.Basics;
import ngk.internal.result.FitRecord;
import ngk.internal.search.PaperEvidence;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;

/** Runs a fit, and records what it found. */
public final class FitCall {
  private static final int REJECTED = 5;

  private final Frame data;
  private final Selection selection;
  private final Problem problem;

  private FitCall(Frame data, Selection selection) {
    this.data = data;
    this.selection = selection;
    this.problem = selection.problem();
  }

  public static FitRecord run(Frame data, Request request) {
    Settings settings = FitSettings.read(request, data.names());
    List<String> warnings = new ArrayList<>();
    Dataset table = FitSettings.table(data, settings, warnings);
    return request.run(
        workers -> {
          Selection selection = Selection.of(Problem.of(table, settings, workers), workers);
          return new FitCall(data, selection).record(table, request, warnings, workers);
        });
  }

  private FitRecord record(Dataset table, Request request, List<String> warnings, Workers workers) {
    Settings settings = problem.settings();
    FinalFit last = FinalFit.of(selection, workers);
    PaperEvidence paper = new PaperEvidence(selection);
    Map<Integer, Double> importance =
        settings.refined() ? selection.importance() : paper.importance(workers);
    boolean converged = selection.converged() && last.converged();
    FitRemarks remarks = new FitRemarks(data, selection);
    warnings.addAll(remarks.warnings(converged));
    double[] ofSelected =
        Arrays.stream(selection.covariance().variables()).mapToDouble(importance::get).toArray();
    int[] used = Indices.join(selection.columns(), settings.covariates());
    boolean binary = settings.family() == Family.BINOMIAL;
    double[] residuals = Vectors.plus(table.y(), -1, last.fitted());
    Basics.Quality quality =
        binary
            ? Basics.Quality.binary(last.fitted(), residuals, last.df())
            : Basics.Quality.normal(last.fitted(), residuals, last.df());
    Basics.Choice choice =
        Basics.Choice.of(selection.columns(), used, ofSelected, data.columns().size());
    return new FitRecord(
        Basics.of(
            "ngk",
            data,
            request,
            choice,
            quality.withSigma(last.model().sigma()),
            converged,
            warnings),
        settings.family().label(),
        settings.kernel().name(),
        settings.refined() ? "refined" : "paper",
        settings.refined() ? "bic" : settings.criterion().name(),
        binary ? DataChecks.classes(data.y()) : List.of(),
        scales(selection.covariance()),
        selection.path().start().rho(),
        selection.lambda0(),
        last.df(),
        last.looR2(),
        ofSelected,
        rejected(settings.refined() ? selection.rejected() : paper.rejected()),
        new FitRecord.Covariates(
            last.model().design().names(), last.coefficients(), last.standardErrors()),
        groups(),
        path(),
        problem.columns().length,
        selection.approximate(),
        remarks.notes(last.model()),
        ModelFields.write(last.model(), used));
  }

  private List<String> names(int[] variables) {
    return Lists.take(data.names(), Indices.take(problem.columns(), variables));
  }

  private double[] scales(Covariance covariance) {
    return covariance.renumbered(j -> problem.columns()[j]).scales(data.columns().size());
  }

  private FitRecord.Rejected rejected(Map<Integer, Double> losses) {
    int[] nearest =
        losses.keySet().stream()
            .sorted(Comparator.comparing(losses::get))
            .limit(REJECTED)
            .mapToInt(Integer::intValue)
            .toArray();
    return new FitRecord.Rejected(
        names(nearest), Arrays.stream(nearest).mapToDouble(losses::get).toArray());
  }

  private FitRecord.Groups groups() {
    Map<Integer, int[]> active = problem.groupNames().isEmpty() ? Map.of() : selection.groups();
    return new FitRecord.Groups(
        active.keySet().stream().map(problem.groupNames()::get).toList(),
        active.keySet().stream().mapToDouble(g -> weight(g, active.get(g))).toArray(),
        active.values().stream().mapToInt(members -> members.length).toArray(),
        names(active.values().stream().flatMapToInt(Arrays::stream).toArray()));
  }

  /** ρ_g, or the largest such weight if some of the group's variables are apart. */
  private double weight(int group, int[] members) {
    return selection.lambda0()
        * selection.covariance().components().stream()
            .filter(
                c ->
                    problem.groups().isAdditive(c)
                        ? Indices.find(members, c.variables()[0]) >= 0
                        : c.group() == group)
            .mapToDouble(Component::amplitude)
            .max()
            .orElseThrow();
  }

  private FitRecord.Path path() {
    GarrotePath path = selection.path();
    List<PathPoint> points = path.points();
    boolean[] converged = new boolean[points.size()];
    for (int i = 0; i < converged.length; i++) {
      converged[i] = points.get(i).converged();
    }
    return new FitRecord.Path(
        path.lambdas(),
        Matrices.flatten(Matrices.of(points.size(), i -> scales(points.get(i).covariance()))),
        FitCriterion.BIC.values(path),
        path.df(),
        path.misfit(),
        selection.criterion(),
        converged,
        points.stream().mapToInt(PathPoint::iterations).toArray(),
        points.stream().mapToDouble(PathPoint::gap).toArray(),
        selection.point(),
        path.start().lambda0());
  }
}
