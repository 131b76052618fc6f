package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The posterior inclusion probabilities that the chains estimated.
 *
 * @param probabilities for each variable, the probability that an included term holds it; 0 if no
 *     candidate holds it
 * @param error an estimate of the largest Monte Carlo error among the probabilities
 * @param states the variables that were included after each sweep, ascending
 * @param equivalents the groups of effects that can replace each other
 */
public record Inclusion(
    double[] probabilities, double error, List<int[]> states, List<Equivalents> equivalents) {
  /** A Monte Carlo error above this value causes a warning. */
  private static final double ROUGH_ERROR = 0.17;

  public boolean rough() {
    return error > ROUGH_ERROR;
  }

  /**
   * Returns a copy in which some variables have probability 1, whether or not a term holds them.
   */
  public Inclusion certain(int[] variables) {
    double[] raised = probabilities.clone();
    Arrays.stream(variables).forEach(j -> raised[j] = 1);
    return new Inclusion(raised, error, states, equivalents);
  }

  /**
   * Returns a copy in which no variable's probability exceeds its cap. One whose cap is below one
   * half leaves the states.
   */
  public Inclusion capped(double[] caps) {
    int[] barred = Indices.where(caps.length, j -> caps[j] < 0.5);
    return new Inclusion(
        Vectors.of(caps.length, j -> Math.min(probabilities[j], caps[j])),
        error,
        barred.length == 0
            ? states
            : states.stream().map(state -> Indices.minus(state, barred)).toList(),
        equivalents);
  }

  Inclusion with(List<Equivalents> found) {
    return new Inclusion(probabilities, error, states, found);
  }

  /** Returns the probability that at least one of some variables is included. */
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
