package ngk.internal.selection.search;

import java.util.Arrays;
import ngk.internal.data.sampling.Intraclass;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.terms.Product;
import org.apache.commons.statistics.distribution.FDistribution;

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

  /** The regression that precedes the test needs this many rows for each of its coefficients. */
  private static final int ROWS_PER_LINE = 5;

  /** The number of cosines in the test for a curve, and its significance level. */
  private static final int COSINES = 4;

  private static final double CURVE_LEVEL = 0.01;

  private CopiedValues() {}

  /**
   * Returns the variables that have such copies. A kernel that the user named is not restricted.
   */
  public static int[] variables(Problem problem) {
    Dataset table = problem.table();
    int count = problem.columns().length;
    if (!problem.settings().kernel().adaptive()
        || count > MOST_COLUMNS
        || table.rowCount() > MOST_ROWS
        || table.dependence().any()) {
      return new int[0];
    }
    int[] repeating = Indices.where(count, j -> repeatsSomeValues(table.columns().get(j)));
    if (repeating.length == 0) {
      return repeating;
    }
    double[] residuals = linearResiduals(table);
    return Arrays.stream(repeating)
        .filter(j -> hasCopies(table, j, repeating, residuals))
        .toArray();
  }

  /** {@code repeating} are all the variables that repeat some values. */
  private static boolean hasCopies(
      Dataset table, int variable, int[] repeating, double[] residuals) {
    Ranks values = Ranks.of(table.columns().get(variable).values());
    Intraclass within = Intraclass.of(values, residuals);
    return within.z() > LEAST_Z
        && within.correlation() > LEAST_CORRELATION
        && Arrays.stream(repeating)
            .noneMatch(k -> k != variable && repeatTogether(values, table.columns().get(k)));
  }

  /**
   * Whether a column with copies has a curved effect when each of its distinct values counts once.
   * The search counts every copy as evidence, and so finds curves too readily.
   */
  public static boolean isCurved(Dataset table, int variable) {
    Ranks values = Ranks.of(table.columns().get(variable).values());
    double[] residuals = linearResiduals(table);
    int count = values.distinct();
    double[] means =
        Vectors.centred(
            Vectors.of(count, v -> Vectors.mean(Vectors.take(residuals, values.run(v)))));
    double[][] cosines =
        Matrices.of(
            COSINES, k -> Vectors.of(count, v -> Math.cos((k + 1) * Math.PI * (v + 0.5) / count)));
    double left = Vectors.sumOfSquares(Subspace.spannedBy(cosines).residual(means));
    int df = count - COSINES - 1;
    double ratio = (Vectors.sumOfSquares(means) - left) / COSINES / (left / df);
    return !(FDistribution.of(COSINES, df).survivalProbability(ratio) > CURVE_LEVEL);
  }

  /**
   * Whether most rows that repeat a value of one column repeat the other's too, as replicated rows
   * do and imputed ones do not.
   */
  private static boolean repeatTogether(Ranks values, Column other) {
    int[] repeated = Indices.where(values.distinct(), v -> values.run(v).length > 1);
    long both =
        Arrays.stream(repeated)
            .mapToObj(values::run)
            .filter(rows -> other.values()[rows[0]] == other.values()[rows[1]])
            .count();
    return 2 * both > repeated.length;
  }

  /**
   * The response less its linear regression on the columns, if there are enough rows for one.
   * Donors are matched by such a regression, so the copies show most clearly in what it leaves.
   */
  private static double[] linearResiduals(Dataset table) {
    int n = table.rowCount();
    double[][] lines =
        Inputs.of(Terms.LINEAR, table.columns(), n)
            .features(Indices.range(0, table.columns().size()));
    return lines.length > n / ROWS_PER_LINE
        ? table.y()
        : Subspace.spannedBy(Matrices.stack(lines, Vectors.filled(n, 1))).residual(table.y());
  }

  /** Whether a proposed term is smooth enough for those of its variables that have copies. */
  static boolean allow(int[] withCopies, CandidateTerm term) {
    return term instanceof Product || Indices.common(term.variables(), withCopies).length == 0;
  }

  private static boolean repeatsSomeValues(Column column) {
    if (column.isFactor() || column.missingCount() > 0) {
      return false;
    }
    Ranks values = Ranks.of(column.values());
    int repeated = Indices.where(values.distinct(), v -> values.run(v).length > 1).length;
    return repeated >= LEAST_REPEATED
        && 2 * repeated <= values.distinct()
        && Intraclass.even(values);
  }
}
