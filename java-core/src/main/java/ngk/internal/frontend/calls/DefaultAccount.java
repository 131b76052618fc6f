package ngk.internal.frontend.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ngk.internal.fit.estimation.Contributions;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalPath;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.report.FitRemarks;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;

/**
 * What the default method reports: its probabilities and effects, and its final fit restated in the
 * paper's terms of scales and a path.
 */
record DefaultAccount(
    DefaultSelection selection, FinalFit finalFit, ColumnsOfVariables columns, Workers workers) {
  /** How many of the likeliest unselected variables are shown. */
  private static final int REJECTED = 5;

  MethodReport report(Frame data, Request request) {
    Contributions parts = Contributions.of(finalFit, workers);
    FitRecord.Garrote garrote = garrote(parts);
    Headlines headlines =
        Headlines.of(selection, finalFit, garrote.importance(), data, request, workers.quiet());
    return new MethodReport(
        garrote,
        new FitRecord.Posterior(
            Optional.of(probabilities()),
            headlines.effects(),
            Optional.of(headlines.shapes()),
            Optional.of(parts.backgroundShare())),
        FitRemarks.warningsOf(selection, finalFit, workers),
        FitRemarks.notesOf(selection, finalFit));
  }

  private FitRecord.Probabilities probabilities() {
    Problem problem = selection.problem();
    Settings.Roles roles = problem.settings().roles();
    Inclusion inclusion = selection.inclusion();
    double[] ofColumns = new double[columns.names().size()];
    Vectors.put(ofColumns, problem.columns(), inclusion.probabilities());
    Arrays.stream(roles.covariates()).forEach(j -> ofColumns[j] = 1);
    List<int[]> sets = selection.decision().sets();
    List<String> groups = List.copyOf(roles.groups().keySet());
    return new FitRecord.Probabilities(
        ofColumns,
        inclusion.error(),
        selection.decision().expectedFalse(),
        new FitRecord.CredibleSets(
            sets.stream().mapToInt(set -> set.length).toArray(),
            columns.named(sets.stream().flatMapToInt(Arrays::stream).toArray()),
            sets.stream().mapToDouble(inclusion::any).toArray()),
        new FitRecord.GroupInclusion(
            groups,
            Vectors.of(groups.size(), g -> inclusion.any(problem.groups().members().get(g)))));
  }

  private FitRecord.Garrote garrote(Contributions parts) {
    Settings.FixedScales fixed = selection.problem().settings().fixed();
    int[] selected = selection.variables();
    Covariance covariance =
        finalFit
            .model()
            .covariance()
            .without(Background.VARIABLE)
            .renumbered(j -> selected[j])
            .rescaled(j -> 1 / finalFit.model().coverage());
    double[] scales = columns.scales(covariance);
    double[] ofSelected = Vectors.take(scales, selection.columns());
    double lambda0 = fixed.lambda0().orElse(1 / firstAmplitude(covariance));
    double[] probabilities = selection.inclusion().probabilities();
    int[] nearest =
        Indices.first(
            Indices.minus(Indices.largest(probabilities, selected.length + REJECTED), selected),
            REJECTED);
    Map<Integer, Double> losses = new TreeMap<>();
    for (int j : nearest) {
      double probability = Vectors.clamp(probabilities[j], 1e-9, 1 - 1e-9);
      losses.put(j, 2 * Math.log((1 - probability) / probability));
    }
    return new FitRecord.Garrote(
        "refined",
        "bic",
        scales,
        fixed.rho().orElse(Vectors.sum(ofSelected) / Math.max(1, selected.length)),
        lambda0,
        parts.importance(selection.problem().rowCount()),
        columns.rejected(losses),
        columns.groups(covariance, lambda0),
        path(parts, ofSelected, nearest, lambda0));
  }

  /** The largest amplitude among the components of the first kind of term. */
  private static double firstAmplitude(Covariance covariance) {
    return covariance.components().stream()
        .filter(c -> c.term().equals(covariance.components().get(0).term()))
        .mapToDouble(Component::amplitude)
        .max()
        .orElse(1);
  }

  private FitRecord.Path path(
      Contributions parts, double[] ofSelected, int[] nearest, double lambda0) {
    Problem problem = selection.problem();
    FinalPath path =
        FinalPath.of(
            parts,
            problem.table().columns(nearest).stream()
                .map(column -> column.rows(parts.rows()))
                .toList(),
            problem.settings().plan(problem.rowCount()),
            workers);
    // A rejected variable has no scale, so it gets that which the selected have for its variance.
    double perVariance =
        ofSelected.length == 0
            ? problem.rowCount()
            : Vectors.sum(ofSelected) / (Vectors.sum(parts.variances()) + 1e-12);
    double[] units =
        Vectors.of(
            path.variances().length,
            j -> j < ofSelected.length ? ofSelected[j] : perVariance * path.variances()[j]);
    return recorded(
        path,
        Indices.take(problem.columns(), Indices.join(selection.variables(), nearest)),
        units,
        lambda0);
  }

  /** A point spends the final fit's degrees of freedom in proportion to its factors. */
  private FitRecord.Path recorded(FinalPath path, int[] places, double[] units, double lambda0) {
    int points = path.lambdas().length;
    double n = finalFit.eta()[0].length;
    double fixed =
        finalFit.model().fixedEffects().length * (double) finalFit.model().fixedEffects()[0].length;
    double each =
        Math.max(1, (finalFit.df() - fixed) / Math.max(1, finalFit.model().variableCount()));
    double[][] scales = Matrices.zeros(points, columns.names().size());
    boolean[] converged = new boolean[points];
    Arrays.fill(converged, true);
    for (int i = 0; i < points; i++) {
      Vectors.put(scales[i], places, Vectors.times(path.factors()[i], units));
    }
    double[] df = Vectors.of(points, i -> fixed + each * Vectors.sum(path.factors()[i]));
    double[] rss =
        Vectors.map(
            path.misfit(),
            misfit -> Math.max(Double.MIN_NORMAL, misfit * n * finalFit.machine().dispersion()));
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
