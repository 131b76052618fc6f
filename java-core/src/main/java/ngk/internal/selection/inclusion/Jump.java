package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;

/**
 * The difference between two modes of the posterior, across which a chain may move in one step.
 *
 * @param from the terms that only the best mode has
 * @param to the terms that only the other mode has
 */
record Jump(Chain.Group from, Chain.Group to) {
  /** Returns the distinct jumps from the best state to those others that are not far behind it. */
  static List<Jump> between(State best, List<State> others, TermPool pool) {
    Map<String, Jump> jumps = new LinkedHashMap<>();
    for (State other : others) {
      Jump jump = new Jump(onlyIn(best, other, pool), onlyIn(other, best, pool));
      // A Gibbs step adds or removes a single term by itself.
      if (other.logPosterior() > best.logPosterior() - Modes.MOST_GAP
          && jump.from.levels().length + jump.to.levels().length > 1) {
        jumps.putIfAbsent(
            Arrays.toString(jump.from.candidates()) + Arrays.toString(jump.to.candidates()), jump);
      }
    }
    return List.copyOf(jumps.values());
  }

  /** Returns the terms of a state whose sets of alternatives are empty in another state. */
  private static Chain.Group onlyIn(State state, State other, TermPool pool) {
    ToIntFunction<State.Chosen> number = term -> pool.number(term.candidate());
    int[] shared = other.terms().stream().mapToInt(number).map(pool::setOf).toArray();
    List<State.Chosen> terms =
        state.terms().stream()
            .filter(term -> Indices.find(shared, pool.setOf(number.applyAsInt(term))) < 0)
            .toList();
    return new Chain.Group(
        terms.stream().mapToInt(number).toArray(),
        terms.stream().mapToInt(State.Chosen::level).toArray());
  }

  /** Returns the variables of the terms on either side. */
  IntStream variables(TermPool pool) {
    return Arrays.stream(Indices.join(from.candidates(), to.candidates()))
        .flatMap(candidate -> Arrays.stream(pool.variables(candidate)));
  }

  /** Whether neither side holds a joint kernel. */
  boolean isOfSmallTerms(TermPool pool) {
    return Arrays.stream(Indices.join(from.candidates(), to.candidates()))
        .allMatch(candidate -> pool.candidates().get(candidate).hasFreeVariance());
  }
}
