package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.List;

/**
 * What the chains found.
 *
 * @param probabilities for each variable, that some term holds it; 0 if none on offer does
 * @param error about the largest Monte Carlo error among those
 * @param states the variables that were in after each sweep, ascending
 */
public record Inclusion(double[] probabilities, double error, List<int[]> states) {
  /** A Monte Carlo error above this earns a warning. */
  private static final double ROUGH_ERROR = 0.17;

  public boolean rough() {
    return error > ROUGH_ERROR;
  }

  /** The same with probability 1 for some variables, whether or not a term holds them. */
  public Inclusion certain(int[] variables) {
    double[] raised = probabilities.clone();
    Arrays.stream(variables).forEach(j -> raised[j] = 1);
    return new Inclusion(raised, error, states);
  }

  /** The probability that at least one of some variables is in. */
  public double any(int[] variables) {
    double best = Arrays.stream(variables).mapToDouble(j -> probabilities[j]).max().orElse(0);
    if (variables.length < 2) {
      return best;
    }
    long holding =
        states.stream()
            .filter(
                state -> Arrays.stream(variables).anyMatch(j -> Arrays.binarySearch(state, j) >= 0))
            .count();
    return Math.max(best, holding / (double) states.size());
  }
}
