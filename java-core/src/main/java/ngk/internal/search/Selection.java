package ngk.internal.search;

import java.util.SortedMap;
import ngk.internal.data.Checks;
import ngk.internal.linalg.Indices;
import ngk.internal.parallel.Workers;

/** The variables that a method chose. */
public sealed interface Selection permits Findings, PaperSelection {
  static Selection of(Problem problem, Workers workers) {
    Checks.require(
        problem.columns().length > 0
            || (problem.settings().refined() && problem.settings().covariates().length > 0),
        "There is nothing to select: every column is constant or a covariate.");
    Memory.require(problem.settings(), problem.table(), 1);
    return problem.settings().refined()
        ? new Exploration(Holes.filled(problem, workers), workers).run()
        : PaperSelection.of(problem, workers);
  }

  Problem problem();

  /** The selected variables, ascending. */
  int[] variables();

  boolean converged();

  /** The selected variables of each selected group, by the group's number. */
  SortedMap<Integer, int[]> groups();

  /** The selected columns' positions in the user's table, ascending. */
  default int[] columns() {
    return Indices.take(problem().columns(), variables());
  }
}
