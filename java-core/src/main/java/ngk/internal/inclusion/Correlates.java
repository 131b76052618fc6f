package ngk.internal.inclusion;

import java.util.Arrays;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * For some variables, the others that could stand in for each.
 *
 * @param variables ascending
 * @param correlations the absolute rank correlation of each two of them
 */
public record Correlates(int[] variables, double[][] correlations) {
  public double between(int first, int second) {
    int a = Arrays.binarySearch(variables, first);
    int b = Arrays.binarySearch(variables, second);
    return a < 0 || b < 0 ? 0 : correlations[a][b];
  }

  /** The other variables whose correlation with one reaches a bound, closest first. */
  public int[] of(int variable, double least) {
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
