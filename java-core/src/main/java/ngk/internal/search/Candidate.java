package ngk.internal.search;

import java.util.Arrays;
import ngk.internal.linalg.Indices;

/**
 * Variables that may belong in the model together.
 *
 * @param orders for each, about how many half-waves its effect makes over its range
 * @param interacting those that were seen in a product
 * @param evidence roughly what adding them would gain in deviance
 */
record Candidate(int[] variables, int[] orders, int[] interacting, double evidence) {
  static Candidate single(int variable, int order, double evidence) {
    return new Candidate(new int[] {variable}, new int[] {order}, new int[0], evidence);
  }

  /** Variables about which nothing more is known. */
  static Candidate smooth(int[] variables) {
    int[] orders = new int[variables.length];
    Arrays.fill(orders, 1);
    return new Candidate(variables, orders, new int[0], 0);
  }

  /** The likelihood ratio statistic for a variance component, from a χ² statistic. */
  static double gain(double statistic, int df) {
    return statistic > df ? statistic - df - df * Math.log(statistic / df) : (statistic - df) / 100;
  }

  /** The order proposed for a variable, or 0. */
  int order(int variable) {
    int at = Indices.find(variables, variable);
    return at < 0 ? 0 : orders[at];
  }

  Candidate and(Candidate other) {
    int[] all = Indices.union(variables, other.variables);
    int[] highest = Arrays.stream(all).map(j -> Math.max(order(j), other.order(j))).toArray();
    return new Candidate(
        all, highest, Indices.union(interacting, other.interacting), evidence + other.evidence);
  }
}
