package ngk.internal.inclusion;

import java.util.Arrays;
import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;

/**
 * The prior odds of sets of variables. The more are in, the cheaper is the next, as under a
 * beta-binomial prior. The first variable of a group competes with all columns, and its others only
 * with the group's.
 *
 * @param groupOf each variable's group
 * @param groupSizes how many columns compete within each group
 * @param candidates the number of columns, counted before any screening
 */
public record SetPrior(int[] groupOf, int[] groupSizes, int candidates) {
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
    return new SetPrior(groupOf, sizes, candidates);
  }

  /** The log odds of one more variable among {@code columns}, when {@code in} are in. */
  public static double logOdds(int in, int columns) {
    return Math.log((in == 0 ? Tuning.FIRST_ODDS : Tuning.NEXT_ODDS * (in + 1)) / columns);
  }

  /** The log odds of a variable, given how many of its group, and how many groups, are in. */
  double logOdds(int variable, int inGroup, int groupsIn) {
    return inGroup == 0
        ? logOdds(groupsIn, candidates)
        : logOdds(inGroup, groupSizes[groupOf[variable]]);
  }
}
