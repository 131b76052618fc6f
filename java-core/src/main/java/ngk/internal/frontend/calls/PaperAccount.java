package ngk.internal.frontend.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.frontend.report.FitRemarks;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.garrote.FitCriterion;
import ngk.internal.selection.garrote.GarrotePath;
import ngk.internal.selection.garrote.PathPoint;
import ngk.internal.selection.search.PaperEvidence;
import ngk.internal.selection.search.PaperSelection;

/** What the paper's method reports: its path, and the chosen point's scales. */
final class PaperAccount {
  private PaperAccount() {}

  static MethodReport of(PaperSelection selection, ColumnsOfVariables columns, Workers workers) {
    PaperEvidence evidence = new PaperEvidence(selection);
    Map<Integer, Double> importance = evidence.importance(workers);
    FitRecord.Garrote garrote =
        new FitRecord.Garrote(
            "paper",
            selection.problem().settings().path().criterion().name(),
            columns.scales(selection.covariance()),
            selection.path().start().rho(),
            selection.lambda0(),
            Arrays.stream(selection.variables()).mapToDouble(importance::get).toArray(),
            columns.rejected(evidence.rejected()),
            columns.groups(selection.covariance(), selection.lambda0()),
            path(selection, columns));
    return new MethodReport(
        garrote, FitRecord.Posterior.NONE, FitRemarks.warningsOf(selection), List.of());
  }

  private static FitRecord.Path path(PaperSelection selection, ColumnsOfVariables columns) {
    GarrotePath path = selection.path();
    List<PathPoint> points = path.points();
    boolean[] converged = new boolean[points.size()];
    for (int i = 0; i < converged.length; i++) {
      converged[i] = points.get(i).converged();
    }
    return new FitRecord.Path(
        path.lambdas(),
        Matrices.flatten(
            Matrices.of(points.size(), i -> columns.scales(points.get(i).covariance()))),
        FitCriterion.BIC.values(path),
        path.df(),
        path.misfit(),
        selection.criterion(),
        converged,
        points.stream().mapToInt(PathPoint::iterations).toArray(),
        points.stream().mapToDouble(PathPoint::gap).toArray(),
        selection.point(),
        selection.lambda0());
  }
}
