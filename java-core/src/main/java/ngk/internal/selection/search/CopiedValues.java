package ngk.internal.selection.search;

import ngk.internal.data.sampling.Intraclass;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.Product;

/**
 * Finds continuous columns in which a few values were copied to rows with similar responses, as
 * imputation by predictive mean matching does. A rough curve or a rule would fit those copies, so
 * such a column gets only smooth effects.
 */
public final class CopiedValues {
  private static final int MOST_COLUMNS = 200;

  /** On more rows each donor is copied too few times for the copies to be mistaken for a curve. */
  private static final int MOST_ROWS = 2000;

  /** A column needs this many repeated values for their rows' correlation to be estimated. */
  private static final int LEAST_REPEATED = 8;

  /** The intraclass correlation must be this many standard errors above 0. */
  private static final double LEAST_Z = 2.5;

  /** The intraclass correlation must exceed that between neighbouring values by this much. */
  private static final double LEAST_CORRELATION = 0.1;

  private CopiedValues() {}

  /** Returns those of a table's first columns that have such copies. */
  public static int[] variables(Dataset table, int count) {
    return count > MOST_COLUMNS || table.rowCount() > MOST_ROWS || table.dependence().any()
        ? new int[0]
        : Indices.where(count, j -> hasCopies(table.columns().get(j), table.y()));
  }

  /** Whether a proposed term is smooth enough for those of its variables that have copies. */
  static boolean allow(int[] withCopies, CandidateTerm term) {
    return term instanceof Product || Indices.common(term.variables(), withCopies).length == 0;
  }

  private static boolean hasCopies(Column column, double[] response) {
    if (column.isFactor() || column.missingCount() > 0) {
      return false;
    }
    Ranks values = Ranks.of(column.values());
    int repeated = Indices.where(values.distinct(), v -> values.run(v).length > 1).length;
    if (repeated < LEAST_REPEATED || 2 * repeated > values.distinct() || !Intraclass.even(values)) {
      return false;
    }
    Intraclass within = Intraclass.of(values, response);
    return within.z() > LEAST_Z && within.correlation() > LEAST_CORRELATION;
  }
}
