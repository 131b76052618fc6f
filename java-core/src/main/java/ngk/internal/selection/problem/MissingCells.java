package ngk.internal.selection.problem;

import java.util.List;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.kernel.Proxies;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.screen.Screen;

/** Gives a problem's columns the proxies from which their missing cells are filled. */
public final class MissingCells {
  private MissingCells() {}

  /**
   * Returns the problem with proxies attached to its columns. If too many columns have missing
   * cells, the ones most associated with the response get proxies first.
   */
  public static Problem withProxies(Problem problem, Workers workers) {
    Dataset table = problem.table();
    List<Column> columns = table.columns();
    int[] covariates = Indices.range(problem.columns().length, columns.size());
    int[] incomplete =
        Indices.where(problem.columns().length, j -> columns.get(j).missingCount() > 0);
    if (incomplete.length > Proxies.mostServed(columns)) {
      double[] scores =
          Screen.NIS.scores(table, incomplete, covariates, problem.settings().family(), workers);
      incomplete = Indices.take(incomplete, Indices.largest(scores, incomplete.length));
    }
    DistinctRows rows = problem.rows();
    return new Problem(
        problem.settings(),
        new DistinctRows(
            table.withColumns(
                Proxies.chosen(columns, Indices.join(covariates, incomplete), covariates, workers)),
            rows.rowOf(),
            rows.copies(),
            rows.nearCopies()),
        problem.columns(),
        problem.unscreened(),
        problem.groups(),
        problem.groupNames());
  }
}
