package ngk.internal.search;

import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What a set of variables must gain in restricted deviance to be worth selecting.
 *
 * <p>The k-th of p variables costs log n + 2 log((p − k + 1)/k), which sums to the extended BIC.
 * That falls as k grows, so it is floored at the χ² quantile that the best of the remaining null
 * variables exceeds with probability {@value #FALSE_ENTRY}. With groups, the first variable of a
 * group competes with all columns, and its others only with the group's.
 *
 * @param candidates p, counted before any screening
 * @param limit the most variables allowed
 */
record Penalty(Groups groups, int candidates, int rows, int limit) {
  private static final double FALSE_ENTRY = 0.02;
  private static final double FORBIDDEN = 1e9;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  Penalty unlimited() {
    return new Penalty(groups, candidates, rows, Integer.MAX_VALUE);
  }

  double of(int[] variables) {
    double total = FORBIDDEN * Math.max(0, variables.length - limit);
    int[] left = variables;
    int opened = 0;
    for (int group : groups.cover(variables)) {
      int[] own = groups.within(group, left);
      left = Indices.minus(left, own);
      total += step(++opened, candidates);
      int size = groups.members().size() == 1 ? candidates : groups.members().get(group).length;
      for (int k = 2; k <= own.length; k++) {
        total += step(k, size);
      }
    }
    return total;
  }

  private double step(int k, int among) {
    double outsiders = among - k + 1;
    double z = NORMAL.inverseSurvivalProbability(FALSE_ENTRY / (2 * outsiders));
    return Math.max(Math.log(rows) + 2 * Math.log(outsiders / k), z * z);
  }
}
