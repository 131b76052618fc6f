package ngk.internal.inclusion;

import java.util.Arrays;
import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;

/**
 * The prior odds of sets of variables. The first few all cost the same, as under a Poisson prior.
 * Once many are in the problem is dense, and each makes the next cheaper, as under a beta-binomial
 * prior. That begins sooner where much is unexplained, since such noise is often the sum of many
 * small effects. The first variable of a group competes with all columns, and its others only with
 * the group's.
 *
 * @param groupOf each variable's group
 * @param groupSizes how many columns compete within each group
 * @param candidates the number of columns, counted before any screening
 * @param unexplained the share of the response's variance that is taken for noise
 * @param forced the variables that are always in, at no cost
 */
public record SetPrior(
    int[] groupOf, int[] groupSizes, int candidates, double unexplained, int[] forced) {
  /** A variable that is in several groups counts in the smallest. */
  public static SetPrior of(Groups groups, int variables, int candidates) {
    int[] sizes =
        groups.members().stream()
            .mapToInt(members -> groups.members().size() == 1 ? candidates : members.length)
            .toArray();
    int[] groupOf = new int[variables];
    for (int g : Indices.largest(Arrays.stream(sizes).asDoubleStream().toArray(), sizes.length)) {
      Arrays.stream(groups.members().get(g)).forEach(j -> groupOf[j] = g);
    }
    return new SetPrior(groupOf, sizes, candidates, 1, new int[0]);
  }

  public SetPrior forcing(int[] variables) {
    return new SetPrior(groupOf, groupSizes, candidates, unexplained, variables);
  }

  /**
   * What the smallest size adds to its pseudo-count: most where there is signal, and much noise.
   */
  double faintCount() {
    return Tuning.FAINT_COUNT * unexplained * unexplained * (1 - unexplained);
  }

  public SetPrior leaving(double share) {
    return new SetPrior(groupOf, groupSizes, candidates, share, forced);
  }

  /** The log odds of one more variable among all columns, when {@code in} are in. */
  public double logOdds(int in) {
    return logOdds(in, candidates);
  }

  private double logOdds(int in, int columns) {
    return Math.log(
        (Tuning.SPARSE_ODDS
                + Math.min(
                    Math.pow(in / Tuning.DENSE_FROM, 3)
                        + Tuning.NOISY_ODDS * unexplained * unexplained * in,
                    Tuning.DENSE_ODDS * Math.pow(in, Tuning.DENSE_POWER)))
            / columns);
  }

  /** The log odds of a variable, given how many of its group, and how many groups, are in. */
  double logOdds(int variable, int inGroup, int groupsIn) {
    return inGroup == 0
        ? logOdds(groupsIn, candidates)
        : logOdds(inGroup, groupSizes[groupOf[variable]]);
  }
}
