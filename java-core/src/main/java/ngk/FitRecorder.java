package ngk;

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
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.model.FinalFit;
import ngk.internal.parallel.Workers;
import ngk.internal.search.PaperEvidence;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;

/** Runs a fit, and writes what it found as the fields of a {@link Fit}. */
final class FitRecorder {
  private static final int REJECTED = 5;

  private final Data data;
  private final Selection selection;
  private final Problem problem;

  private FitRecorder(Data data, Selection selection) {
    this.data = data;
    this.selection = selection;
    this.problem = selection.problem();
  }

  static Fit fit(Data data, Options options) {
    OptionReader reader = new OptionReader(options);
    Settings settings = FitSettings.read(reader, data.names());
    reader.finish();
    List<String> warnings = new ArrayList<>();
    Dataset table = FitSettings.table(data, settings, warnings);
    return options.run(
        workers -> {
          Selection selection = Selection.of(Problem.of(table, settings, workers), workers);
          return new Fit(
              new FitRecorder(data, selection).record(table, reader.recorded(), warnings, workers));
        });
  }

  private Fields record(Dataset table, Fields options, List<String> warnings, Workers workers) {
    Settings settings = problem.settings();
    FinalFit last = FinalFit.of(selection, workers);
    PaperEvidence paper = new PaperEvidence(selection);
    Map<Integer, Double> importance =
        settings.refined() ? selection.importance() : paper.importance(workers);
    boolean converged = selection.converged() && last.converged();
    FitRemarks remarks = new FitRemarks(data, selection);
    warnings.addAll(remarks.warnings(converged));
    int[] variables = selection.covariance().variables();
    return FittedModel.describe("ngk", data, table, options, selection.columns(), last.fitted())
        .put("family", settings.family().label())
        .put("kernel", settings.kernel().name())
        .put("method", settings.refined() ? "refined" : "paper")
        .put("criterion", settings.refined() ? "bic" : settings.criterion().name())
        .put(
            "classes",
            settings.family() == Family.BINOMIAL
                ? DataChecks.classes(data.response())
                : List.<String>of())
        .put("scales", scales(selection.covariance()))
        .put("rho", selection.path().start().rho())
        .put("lambda0", selection.lambda0())
        .put("sigma", last.model().sigma())
        .put("df", last.df())
        .put("loo_r2", last.looR2())
        .put("importance", Arrays.stream(variables).mapToDouble(importance::get).toArray())
        .put("rejected", rejected(settings.refined() ? selection.rejected() : paper.rejected()))
        .put("covariates.names", last.model().design().names())
        .put("covariates.estimates", last.coefficients())
        .put("covariates.standard_errors", last.standardErrors())
        .put("groups", groups())
        .put("path", path())
        .put("candidates", problem.columns().length)
        .put("converged", converged)
        .put("approximate", selection.approximate())
        .put("notes", remarks.notes(last.model()))
        .put("warnings", warnings)
        .put(
            "model",
            ModelFields.write(
                last.model(), Indices.join(selection.columns(), settings.covariates())))
        .build();
  }

  private List<String> names(int[] variables) {
    return Lists.take(data.names(), Indices.take(problem.columns(), variables));
  }

  private double[] scales(Covariance covariance) {
    return covariance.renumbered(j -> problem.columns()[j]).scales(data.columns().size());
  }

  private Fields rejected(Map<Integer, Double> losses) {
    int[] nearest =
        losses.keySet().stream()
            .sorted(Comparator.comparing(losses::get))
            .limit(REJECTED)
            .mapToInt(Integer::intValue)
            .toArray();
    return new Fields.Builder()
        .put("names", names(nearest))
        .put("loss", Arrays.stream(nearest).mapToDouble(losses::get).toArray())
        .build();
  }

  private Fields groups() {
    Map<Integer, int[]> active = problem.groupNames().isEmpty() ? Map.of() : selection.groups();
    return new Fields.Builder()
        .put("names", active.keySet().stream().map(problem.groupNames()::get).toList())
        .put(
            "weights",
            active.keySet().stream().mapToDouble(g -> weight(g, active.get(g))).toArray())
        .put("sizes", active.values().stream().mapToInt(members -> members.length).toArray())
        .put("columns", names(active.values().stream().flatMapToInt(Arrays::stream).toArray()))
        .build();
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

  private Fields path() {
    GarrotePath path = selection.path();
    List<PathPoint> points = path.points();
    return new Fields.Builder()
        .put("lambdas", path.lambdas())
        .put(
            "scales",
            Matrices.flatten(Matrices.of(points.size(), i -> scales(points.get(i).covariance()))))
        .put("bic", FitCriterion.BIC.values(path))
        .put("df", path.df())
        .put("rss", path.misfit())
        .put("criterion", selection.criterion())
        .put("converged", points.stream().mapToInt(point -> point.converged() ? 1 : 0).toArray())
        .put("iterations", points.stream().mapToInt(PathPoint::iterations).toArray())
        .put("gap", points.stream().mapToDouble(PathPoint::gap).toArray())
        .put("chosen", selection.point())
        .put("lambda0", path.start().lambda0())
        .build();
  }
}
