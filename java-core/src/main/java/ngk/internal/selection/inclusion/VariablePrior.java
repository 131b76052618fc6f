package ngk.internal.selection.inclusion;

import ngk.internal.model.kernel.Groups;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The prior on sets of variables: beta-binomial (Scott and Berger 2010), in its limit for many
 * columns. With k of p columns included, the odds of one more are
 *
 * <pre>(μ + c·U·k) / p,</pre>
 *
 * where U is the share of the variance that is unexplained. The constant μ sets the rate of false
 * selections. Each included variable raises the odds of the next, and more so when much is
 * unexplained, since such noise is often the sum of many small effects. The first variable of a
 * group competes with all columns, and its other variables only with the group's columns.
 *
 * <p>A designed experiment has another prior. No factor matters with probability 0.45, and
 * otherwise any number of them up to half the runs is as probable as another.
 *
 * @param groupOf each variable's group
 * @param groupSizes how many columns compete within each group
 * @param columns p, counted before any screening
 * @param forced the variables that are always included, at no prior cost
 * @param unexplained U
 * @param mostActive the largest of those numbers of factors; 0 unless the table is an experiment
 */
public record VariablePrior(
    int[] groupOf,
    int[] groupSizes,
    int columns,
    int[] forced,
    double unexplained,
    int mostActive) {
  /** μ, the odds of a first variable, summed over all columns. */
  private static final double FIRST_ODDS = 0.42;

  /** c, what each variable adds to the summed odds if nothing is explained. */
  private static final double ADDED_ODDS = 0.8;

  /** The probability that no factor of an experiment matters. */
  private static final double NONE_ACTIVE = 0.45;

  /** The odds of one more factor never exceed this, or the last few would need no evidence. */
  private static final double LARGEST_ODDS = 0.55;

  /** A variable that is in several groups counts in the smallest. */
  public static VariablePrior of(Groups groups, int variables, int columns, int[] forced) {
    int[] sizes =
        groups.members().stream()
            .mapToInt(members -> groups.members().size() == 1 ? columns : members.length)
            .toArray();
    int[] groupOf = new int[variables];
    for (int g : Indices.largest(Vectors.of(sizes.length, i -> sizes[i]), sizes.length)) {
      for (int j : groups.members().get(g)) {
        groupOf[j] = g;
      }
    }
    return new VariablePrior(groupOf, sizes, columns, forced, 1, 0);
  }

  public VariablePrior leavingUnexplained(double share) {
    return new VariablePrior(groupOf, groupSizes, columns, forced, share, mostActive);
  }

  /** The prior for the factors of a designed experiment with so many runs. */
  public VariablePrior ofExperiment(int runs) {
    return new VariablePrior(
        groupOf, groupSizes, columns, forced, unexplained, Math.min(columns, runs / 2));
  }

  public boolean isExperiment() {
    return mostActive > 0;
  }

  /**
   * The log odds of one more variable among all columns, when {@code in} variables are included.
   */
  public double logOdds(int in) {
    return logOdds(in, columns);
  }

  private double logOdds(int in, int among) {
    if (in < mostActive) {
      double ofSize = in == 0 ? (1 - NONE_ACTIVE) / (NONE_ACTIVE * mostActive) : 1;
      return Math.log(Math.min(ofSize * (in + 1) / (among - in), LARGEST_ODDS));
    }
    return Math.log((FIRST_ODDS + ADDED_ODDS * unexplained * in) / among);
  }

  /**
   * The log odds of a variable, given how many variables of its group, and how many groups, are
   * included.
   */
  double logOdds(int variable, int inGroup, int groupsIn) {
    return inGroup == 0
        ? logOdds(groupsIn, columns)
        : logOdds(inGroup, groupSizes[groupOf[variable]]);
  }
}
