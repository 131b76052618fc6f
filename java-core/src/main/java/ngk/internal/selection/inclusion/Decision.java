package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The variables that the probabilities select.
 *
 * @param selected ascending
 * @param sets the credible sets, each with its most probable variable first
 */
public record Decision(int[] selected, List<int[]> sets, double expectedFalse) {
  /** A credible set grows until it holds an included variable with this probability. */
  private static final double TARGET_COVERAGE = 0.95;

  /** A credible set is reported if it holds an included variable with at least this probability. */
  private static final double LEAST_COVERAGE = 0.9;

  /** A variable does not join a credible set if it adds less than this to the set's probability. */
  private static final double LEAST_ADDED = 0.005;

  /**
   * Two variables of a credible set count as mutually exclusive if their probabilities add up to
   * less than 1 plus this value.
   */
  private static final double EXCLUSIVE_SLACK = 0.05;

  /**
   * Selects the variables whose probability is above one half, and the most probable variable of
   * every credible set. Of {@link Equivalents} it selects one whole group. If a false discovery
   * rate is given, selects at that rate instead.
   *
   * @param fdr empty to select above one half
   * @param strengths the variables' effect strengths, which break ties when more than {@code limit}
   *     variables would be selected
   */
  public static Decision of(
      Inclusion inclusion,
      Correlates correlates,
      Optional<Double> fdr,
      int limit,
      double[] strengths) {
    double[] probabilities = inclusion.probabilities();
    int[] byStrength = Indices.largest(strengths, strengths.length);
    int[] order =
        Indices.take(
            byStrength,
            Indices.largest(
                Vectors.map(Vectors.take(probabilities, byStrength), p -> Math.min(p, 0.999)),
                strengths.length));
    int[] possible = Arrays.stream(order).filter(j -> probabilities[j] > LEAST_ADDED).toArray();
    List<int[]> sets = sets(inclusion, correlates, possible);
    int[] leaders = sets.stream().filter(set -> set.length > 1).mapToInt(set -> set[0]).toArray();
    int count =
        fdr.isEmpty()
            ? Indices.where(possible.length, i -> probabilities[possible[i]] > 0.5).length
            : longest(probabilities, possible, fdr.get());
    // Two mutually exclusive variables can both pass one half by chance, but only one is needed.
    int[] redundant =
        sets.stream()
            .flatMapToInt(
                set ->
                    Arrays.stream(set)
                        .skip(1)
                        .filter(
                            j -> probabilities[j] + probabilities[set[0]] < 1 + EXCLUSIVE_SLACK))
            .toArray();
    int[] wanted =
        fdr.isEmpty()
            ? Indices.union(Indices.minus(Indices.first(possible, count), redundant), leaders)
            : Indices.first(possible, count);
    for (Equivalents equivalents : inclusion.equivalents()) {
      wanted = fdr.isEmpty() ? equivalents.completed(wanted) : wanted;
    }
    int[] chosen = wanted;
    int[] selected = Indices.union(Indices.first(Indices.common(possible, chosen), limit));
    // A variable that a strict rate leaves out is not reported as a credible set of one either.
    sets.removeIf(set -> set.length == 1 && Indices.find(chosen, set[0]) < 0);
    return new Decision(selected, sets, expectedFalse(probabilities, selected));
  }

  private static double expectedFalse(double[] probabilities, int[] variables) {
    return Math.max(0, variables.length - Vectors.sum(Vectors.take(probabilities, variables)));
  }

  /**
   * Returns the largest number of leading variables whose expected share of false discoveries is
   * within the rate.
   */
  private static int longest(double[] probabilities, int[] order, double fdr) {
    int longest = 0;
    for (int count = 1; count <= order.length; count++) {
      if (expectedFalse(probabilities, Indices.first(order, count)) <= fdr * count) {
        longest = count;
      }
    }
    return longest;
  }

  private static List<int[]> sets(Inclusion inclusion, Correlates correlates, int[] order) {
    List<int[]> sets = new ArrayList<>();
    int[] free = order;
    for (int seed : order) {
      if (Indices.find(free, seed) >= 0) {
        int[] set =
            grown(
                seed, Indices.common(free, correlates.correlatedWith(seed)), inclusion, correlates);
        // If the others are a set without the seed, one of them will start it.
        boolean needsSeed = inclusion.any(Indices.minus(set, seed)) < TARGET_COVERAGE;
        if (inclusion.any(set) >= LEAST_COVERAGE && needsSeed) {
          sets.add(Indices.common(order, set));
          free = Indices.minus(free, set);
        }
      }
    }
    return sets;
  }

  /**
   * Grows a credible set by repeatedly adding the correlate that is most often included when no
   * variable of the set is.
   */
  private static int[] grown(int seed, int[] near, Inclusion inclusion, Correlates correlates) {
    int[] set = {seed};
    int[] left = near;
    List<int[]> missed = inclusion.states();
    while (left.length > 0 && inclusion.any(set) < TARGET_COVERAGE) {
      int last = set[set.length - 1];
      missed = missed.stream().filter(state -> Arrays.binarySearch(state, last) < 0).toList();
      double[] shares = new double[left.length];
      for (int[] state : missed) {
        for (int i = 0; i < left.length; i++) {
          shares[i] +=
              Arrays.binarySearch(state, left[i]) >= 0 ? 1.0 / inclusion.states().size() : 0;
        }
      }
      int next = left[Indices.ofLargest(shares)];
      if (Vectors.max(shares) < LEAST_ADDED) {
        break;
      }
      set = Indices.join(set, new int[] {next});
      left =
          Arrays.stream(left)
              .filter(j -> j != next && correlates.between(j, next) >= Correlates.CORRELATED)
              .toArray();
    }
    return set;
  }
}
