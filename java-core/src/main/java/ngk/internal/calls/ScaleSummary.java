package ngk.internal.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ngk.internal.garrote.FitCriterion;
import ngk.internal.garrote.GarrotePath;
import ngk.internal.garrote.PathPoint;
import ngk.internal.kernel.Background;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Contributions;
import ngk.internal.model.FinalFit;
import ngk.internal.model.FinalPath;
import ngk.internal.parallel.Workers;
import ngk.internal.problem.Problem;
import ngk.internal.problem.Settings;
import ngk.internal.result.FitRecord;
import ngk.internal.search.DefaultSelection;
import ngk.internal.search.PaperEvidence;
import ngk.internal.search.PaperSelection;
import ngk.internal.search.Selection;

/**
 * How a method accounts for its selection. Variables are those of the problem.
 *
 * @param scales one for each variable, and likewise the path's scales at each point
 * @param importance one for each selected variable
 * @param rejected for the nearest other variables, how much the score worsens with each
 * @param covariance in which each group has its weight
 */
record ScaleSummary(
    double[] scales,
    double rho,
    double lambda0,
    double[] importance,
    Map<Integer, Double> rejected,
    Covariance covariance,
    FitRecord.Path path,
    double backgroundShare) {
  private static final int REJECTED = 5;

  /** {@code width} is the number of columns in the user's table. */
  static ScaleSummary of(Selection selection, FinalFit last, int width, Workers workers) {
    return selection instanceof PaperSelection paper
        ? ofPaper(paper, width, workers)
        : ofFindings((DefaultSelection) selection, last, width, workers);
  }

  private static double[] scales(Problem problem, Covariance covariance, int width) {
    return covariance.renumbered(j -> problem.columns()[j]).scales(width);
  }

  private static ScaleSummary ofPaper(PaperSelection selection, int width, Workers workers) {
    PaperEvidence evidence = new PaperEvidence(selection);
    Map<Integer, Double> importance = evidence.importance(workers);
    GarrotePath path = selection.path();
    List<PathPoint> points = path.points();
    boolean[] converged = new boolean[points.size()];
    for (int i = 0; i < converged.length; i++) {
      converged[i] = points.get(i).converged();
    }
    return new ScaleSummary(
        scales(selection.problem(), selection.covariance(), width),
        path.start().rho(),
        selection.lambda0(),
        Arrays.stream(selection.variables()).mapToDouble(importance::get).toArray(),
        evidence.rejected(),
        selection.covariance(),
        new FitRecord.Path(
            path.lambdas(),
            Matrices.flatten(
                Matrices.of(
                    points.size(),
                    i -> scales(selection.problem(), points.get(i).covariance(), width))),
            FitCriterion.BIC.values(path),
            path.df(),
            path.misfit(),
            selection.criterion(),
            converged,
            points.stream().mapToInt(PathPoint::iterations).toArray(),
            points.stream().mapToDouble(PathPoint::gap).toArray(),
            selection.point(),
            selection.lambda0()),
        0);
  }

  private static ScaleSummary ofFindings(
      DefaultSelection findings, FinalFit last, int width, Workers workers) {
    Problem problem = findings.problem();
    Settings settings = problem.settings();
    int[] selected = findings.variables();
    Covariance covariance =
        last.model()
            .covariance()
            .without(Background.VARIABLE)
            .renumbered(j -> selected[j])
            .rescaled(j -> 1 / last.model().coverage());
    double[] scales = scales(problem, covariance, width);
    double[] ofSelected = Vectors.take(scales, findings.columns());
    double lambda0 =
        Double.isNaN(settings.lambda0())
            ? 1
                / covariance.components().stream()
                    .filter(c -> c.term().equals(covariance.components().get(0).term()))
                    .mapToDouble(Component::amplitude)
                    .max()
                    .orElse(1)
            : settings.lambda0();
    double[] probabilities = findings.inclusion().probabilities();
    int[] nearest =
        Indices.first(
            Indices.minus(Indices.largest(probabilities, selected.length + REJECTED), selected),
            REJECTED);
    Map<Integer, Double> rejected = new TreeMap<>();
    for (int j : nearest) {
      double probability = Vectors.clamp(probabilities[j], 1e-9, 1 - 1e-9);
      rejected.put(j, 2 * Math.log((1 - probability) / probability));
    }
    Contributions parts = Contributions.of(last, workers);
    FinalPath path =
        FinalPath.of(
            parts,
            problem.table().columns(nearest).stream()
                .map(column -> column.rows(parts.rows()))
                .toList(),
            settings.plan(problem.rowCount()),
            workers);
    // A rejected variable has no scale, so it gets that which the selected have for its variance.
    double perVariance =
        selected.length == 0
            ? problem.rowCount()
            : Vectors.sum(ofSelected) / (Vectors.sum(parts.variances()) + 1e-12);
    double[] units =
        Vectors.of(
            path.variances().length,
            j -> j < selected.length ? ofSelected[j] : perVariance * path.variances()[j]);
    return new ScaleSummary(
        scales,
        Double.isNaN(settings.rho())
            ? Vectors.sum(ofSelected) / Math.max(1, selected.length)
            : settings.rho(),
        lambda0,
        parts.importance(problem.rowCount()),
        rejected,
        covariance,
        recorded(
            path,
            Indices.take(problem.columns(), Indices.join(selected, nearest)),
            units,
            width,
            last,
            lambda0),
        parts.backgroundShare());
  }

  /** A point spends the final fit's degrees of freedom in proportion to its factors. */
  private static FitRecord.Path recorded(
      FinalPath path, int[] columns, double[] units, int width, FinalFit last, double lambda0) {
    int points = path.lambdas().length;
    double n = last.link()[0].length;
    double fixed =
        last.model().fixedEffects().length * (double) last.model().fixedEffects()[0].length;
    double each = Math.max(1, (last.df() - fixed) / Math.max(1, last.model().variableCount()));
    double[][] scales = Matrices.zeros(points, width);
    boolean[] converged = new boolean[points];
    Arrays.fill(converged, true);
    for (int i = 0; i < points; i++) {
      Vectors.put(scales[i], columns, Vectors.times(path.factors()[i], units));
    }
    double[] df = Vectors.of(points, i -> fixed + each * Vectors.sum(path.factors()[i]));
    double[] rss =
        Vectors.map(
            path.misfit(),
            misfit -> Math.max(Double.MIN_NORMAL, misfit * n * last.machine().dispersion()));
    double[] bic = Vectors.of(points, i -> Math.log(rss[i]) + df[i] * Math.log(n) / n);
    return new FitRecord.Path(
        path.lambdas(),
        Matrices.flatten(scales),
        bic,
        df,
        rss,
        bic,
        converged,
        IntStream.range(0, points).map(i -> 1).toArray(),
        new double[points],
        path.chosen(),
        lambda0);
  }
}
