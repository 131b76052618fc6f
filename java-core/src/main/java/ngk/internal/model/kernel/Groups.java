package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;

/**
 * Sets of variables that each have a kernel of their own. Without user groups there is one set.
 *
 * @param members for each group, its variables in ascending order
 */
public record Groups(List<int[]> members) {
  public static Groups single(int variableCount) {
    return new Groups(List.of(Indices.range(0, variableCount)));
  }

  /** The number of a component in which one variable enters additively, outside its group. */
  public int additive(int variable) {
    return members.size() + variable;
  }

  public boolean isAdditive(Component component) {
    return component.group() >= members.size();
  }

  /** The members of a group that are among the given variables. */
  public int[] within(int group, int[] variables) {
    int[] all = members.get(group);
    return Indices.take(
        variables,
        Indices.where(variables.length, i -> Arrays.binarySearch(all, variables[i]) >= 0));
  }

  /** Returns these groups with only the given ascending variables in them. */
  public Groups restricted(int[] variables) {
    return new Groups(
        IntStream.range(0, members.size()).mapToObj(g -> within(g, variables)).toList());
  }

  /**
   * Returns a small set of groups that together hold the variables, with the groups that hold most
   * first. Each has a variable that none of the others has. Ties go to the smaller group, and then
   * to the earlier one.
   */
  public int[] cover(int[] variables) {
    List<Integer> chosen = new ArrayList<>();
    for (int[] left = variables; left.length > 0; left = uncovered(variables, chosen)) {
      int best = 0;
      int most = 0;
      for (int g = 0; g < members.size(); g++) {
        int held = within(g, left).length;
        if (held > most || (held == most && members.get(g).length < members.get(best).length)) {
          best = g;
          most = held;
        }
      }
      chosen.add(best);
    }
    for (int i = chosen.size() - 2; i >= 0; i--) {
      Integer group = chosen.remove(i);
      if (uncovered(variables, chosen).length > 0) {
        chosen.add(i, group);
      }
    }
    return chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] uncovered(int[] variables, List<Integer> groups) {
    int[] left = variables;
    for (int group : groups) {
      left = Indices.minus(left, within(group, left));
    }
    return left;
  }

  /** The variables that are in any group, ascending. */
  public int[] variables() {
    return members.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
  }

  /** Whether some group holds all of the variables, so that they may interact. */
  public boolean together(int[] variables) {
    return IntStream.range(0, members.size())
        .anyMatch(g -> within(g, variables).length == variables.length);
  }
}
