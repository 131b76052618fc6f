package ngk.internal.frontend.report;

import java.util.List;
import ngk.internal.fit.method.Analysis;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.selection.garrote.FitCriterion;
import ngk.internal.selection.garrote.GarrotePath;
import ngk.internal.selection.garrote.PathPoint;
import ngk.internal.selection.search.PaperSelection;

/** What the paper's method reports: its path, and the chosen point's scales. */
final class PaperAccount {
  private PaperAccount() {}

  static MethodReport of(Analysis.OfPaper analysis, ColumnsOfVariables columns) {
    PaperSelection selection = analysis.selection();
    FitRecord.Garrote garrote =
        new FitRecord.Garrote(
            "paper",
            selection.problem().settings().path().criterion().name(),
            columns.scales(selection.covariance()),
            selection.path().start().rho(),
            selection.lambda0(),
            analysis.importance(),
            columns.rejected(analysis.rejected()),
            columns.groups(selection.covariance(), selection.lambda0()),
            path(selection, columns));
    return new MethodReport(
        garrote, FitRecord.Posterior.NONE, List.of(), FitRemarks.warningsOf(selection), List.of());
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
