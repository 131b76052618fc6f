package ngk.internal.selection.search;

import java.util.SortedMap;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.problem.Problem;

/** The variables that a method chose. */
public sealed interface Selection permits DefaultSelection, PaperSelection {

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
