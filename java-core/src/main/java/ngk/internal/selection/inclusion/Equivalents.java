package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ngk.internal.numerics.linalg.Indices;

/**
 * Groups of effects that fit the data about equally well, of which the model needs one. Aliases in
 * a fractional factorial are such groups, and so are two parts and their total with the third part.
 * This extends a credible set, whose members are single variables.
 *
 * @param options each group, the most probable first; an effect is the list of its variables
 */
public record Equivalents(List<List<List<Integer>>> options) {
  /** A group is listed if all its variables are included with at least this probability. */
  private static final double LEAST_PROBABILITY = 0.05;

  /** The groups are reported if the model holds one of them with at least this probability. */
  private static final double LEAST_COVERAGE = 0.9;

  /**
   * Returns the equivalent groups among some jumps.
   *
   * @param states the variables that were included after each sweep, ascending
   */
  static List<Equivalents> of(List<Jump> jumps, TermPool pool, List<int[]> states) {
    Map<List<List<Integer>>, Set<List<List<Integer>>>> byBest = new LinkedHashMap<>();
    for (Jump jump : jumps.stream().filter(jump -> jump.isOfSmallTerms(pool)).toList()) {
      List<List<Integer>> best = effects(jump.from(), pool);
      List<List<Integer>> other = effects(jump.to(), pool);
      if (other.size() == best.size()) {
        byBest.computeIfAbsent(best, key -> new LinkedHashSet<>(List.of(key))).add(other);
      }
    }
    return byBest.values().stream()
        .map(
            groups ->
                groups.stream()
                    .filter(group -> probability(List.of(group), states) >= LEAST_PROBABILITY)
                    .sorted(
                        Comparator.comparingDouble(group -> -probability(List.of(group), states)))
                    .toList())
        .filter(
            groups ->
                groups.size() > 1
                    && groups.stream().anyMatch(group -> variables(group).length > 1)
                    && probability(groups, states) >= LEAST_COVERAGE)
        .map(Equivalents::new)
        .toList();
  }

  /** Returns the effects of some terms, less the main effects of the variables that interact. */
  private static List<List<Integer>> effects(Chain.Group terms, TermPool pool) {
    List<List<Integer>> all =
        Arrays.stream(terms.candidates())
            .mapToObj(candidate -> Arrays.stream(pool.variables(candidate)).boxed().toList())
            .distinct()
            .toList();
    return all.stream()
        .filter(
            effect ->
                all.stream()
                    .noneMatch(other -> other.size() > effect.size() && other.containsAll(effect)))
        .toList();
  }

  private static int[] variables(List<List<Integer>> group) {
    return Indices.union(group.stream().flatMap(List::stream).mapToInt(j -> j).toArray());
  }

  /** Returns the share of the states that hold all variables of some group. */
  private static double probability(List<List<List<Integer>>> groups, List<int[]> states) {
    List<int[]> needed = groups.stream().map(Equivalents::variables).toList();
    return states.stream()
            .filter(state -> needed.stream().anyMatch(all -> Indices.minus(all, state).length == 0))
            .count()
        / (double) states.size();
  }

  /**
   * Returns a selection that holds one of the groups, which is the most probable if it held none.
   */
  int[] completed(int[] selected) {
    return probability(options, List.of(selected)) > 0
        ? selected
        : Indices.union(selected, variables(options.get(0)));
  }
}
