package ngk.internal.frontend.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ngk.internal.fit.estimation.FinalPath;
import ngk.internal.fit.estimation.KernelScales;
import ngk.internal.fit.method.Analysis;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;

/** Puts what the default method has computed into the fields of a fit's record. */
record DefaultAccount(Analysis.OfDefault analysis, ColumnsOfVariables columns) {
  MethodReport report(Optional<ContrastRecord> effects) {
    return new MethodReport(
        garrote(),
        new FitRecord.Posterior(
            Optional.of(probabilities()),
            effects,
            Optional.of(analysis.shapes()),
            Optional.of(analysis.backgroundShare())),
        analysis.selection().noiseColumns(),
        FitRemarks.warningsOf(analysis),
        FitRemarks.notesOf(analysis));
  }

  private FitRecord.Probabilities probabilities() {
    DefaultSelection selection = analysis.selection();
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

  private FitRecord.Garrote garrote() {
    DefaultSelection selection = analysis.selection();
    KernelScales scales = analysis.scales();
    Map<Integer, Double> losses = new TreeMap<>();
    for (int j : Indices.minus(analysis.path().variables(), selection.variables())) {
      losses.put(j, selection.evidenceAgainst(j));
    }
    return new FitRecord.Garrote(
        "refined",
        "bic",
        columns.scales(scales.covariance()),
        scales.rho(),
        scales.lambda0(),
        analysis.importance(),
        columns.rejected(losses),
        columns.groups(scales.covariance(), scales.lambda0()),
        path());
  }

  /** Each point is solved directly, so it has converged in one iteration with no gap. */
  private FitRecord.Path path() {
    FinalPath path = analysis.path();
    int points = path.lambdas().length;
    int[] positions = Indices.take(analysis.selection().problem().columns(), path.variables());
    double[][] scales = Matrices.zeros(points, columns.names().size());
    for (int i = 0; i < points; i++) {
      Vectors.put(scales[i], positions, path.scales()[i]);
    }
    boolean[] converged = new boolean[points];
    Arrays.fill(converged, true);
    return new FitRecord.Path(
        path.lambdas(),
        Matrices.flatten(scales),
        path.bic(),
        path.df(),
        path.rss(),
        path.bic(),
        converged,
        IntStream.range(0, points).map(i -> 1).toArray(),
        new double[points],
        path.chosen(),
        analysis.scales().lambda0());
  }
}
