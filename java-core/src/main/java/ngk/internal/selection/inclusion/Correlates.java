package ngk.internal.selection.inclusion;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * For some variables, the others that could stand in for each.
 *
 * @param variables ascending
 * @param correlations the absolute rank correlation of each two of them
 */
public record Correlates(int[] variables, double[][] correlations) {
  /** Variables with this correlation can take each other's role, and share a credible set. */
  public static final double CORRELATED = 0.5;

  /** With this correlation they are twins: a term of one is also offered for the other. */
  private static final double NEAR_DUPLICATE = 0.85;

  public double between(int first, int second) {
    int a = Arrays.binarySearch(variables, first);
    int b = Arrays.binarySearch(variables, second);
    return a < 0 || b < 0 ? 0 : correlations[a][b];
  }

  /** A variable's stand-ins, closest first. */
  public int[] correlatedWith(int variable) {
    return reaching(variable, CORRELATED);
  }

  /** A variable's twins, closest first. */
  public int[] nearDuplicates(int variable) {
    return reaching(variable, NEAR_DUPLICATE);
  }

  private int[] reaching(int variable, double least) {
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
