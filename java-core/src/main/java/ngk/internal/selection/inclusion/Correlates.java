package ngk.internal.selection.inclusion;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The correlations among the candidate variables, which say which of them could replace each other.
 *
 * @param variables ascending
 * @param correlations the absolute rank correlation of each pair of the variables
 */
public record Correlates(int[] variables, double[][] correlations) {
  /**
   * Variables with at least this correlation are correlates: they can be exchanged, and can share a
   * credible set.
   */
  public static final double CORRELATED = 0.5;

  /**
   * Variables with at least this correlation are near duplicates: a term of one is also a candidate
   * for the other.
   */
  private static final double NEAR_DUPLICATE = 0.85;

  public double between(int first, int second) {
    int a = Arrays.binarySearch(variables, first);
    int b = Arrays.binarySearch(variables, second);
    return a < 0 || b < 0 ? 0 : correlations[a][b];
  }

  /** Returns a variable's correlates, the most correlated first. */
  public int[] correlatedWith(int variable) {
    return correlatedAtLeast(variable, CORRELATED);
  }

  /** Returns a variable's near duplicates, the most correlated first. */
  public int[] nearDuplicates(int variable) {
    return correlatedAtLeast(variable, NEAR_DUPLICATE);
  }

  private int[] correlatedAtLeast(int variable, double least) {
    int at = Arrays.binarySearch(variables, variable);
    if (at < 0) {
      return new int[0];
    }
    int[] close = Indices.where(variables.length, b -> b != at && correlations[at][b] >= least);
    return Indices.take(
        Indices.take(variables, close),
        Indices.largest(Vectors.take(correlations[at], close), close.length));
  }
}
