package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Looks for modes of the posterior that a chain would seldom reach by changing one term at a time.
 * The results depend on the data alone.
 */
record Modes(TermPool pool, VariablePrior prior, Correlates correlates) {
  /** A mode is ignored if its log posterior is this far below the best one's. */
  static final double MOST_GAP = 5;

  /** Large effects can mask each other only if there are at most this many degrees of freedom. */
  private static final int FEW_OBSERVATIONS = 64;

  /**
   * The most terms of a {@link #dense} state. A chain can add the others, which no longer mask each
   * other.
   */
  private static final int MOST_DENSE_TERMS = 12;

  /** The most modes that are sought in the place of one term. */
  private static final int MOST_SUBSTITUTES = 8;

  /** A variable can begin to replace one with which it has at least this correlation. */
  private static final double RELATED = 0.3;

  /** The most terms that are added in the place of one. */
  private static final int MOST_STEPS = 4;

  private Chain from(State start) {
    return new Chain(pool, prior, correlates, start, 0);
  }

  /**
   * Returns the best of some states with many terms. With several large effects in few rows, each
   * effect is lost in the others, and no single term improves on the empty model. So terms are
   * added in the order of their odds, whether or not they improve the posterior, until they use
   * half the degrees of freedom. This is done with main effects, and in an experiment again with
   * all terms.
   */
  Optional<State> dense() {
    double observations = pool.degreesOfFreedom();
    if (!prior.isExperiment()
        && (observations > FEW_OBSERVATIONS || prior.columns() > 2 * observations)) {
      return Optional.empty();
    }
    int[] narrow = narrowSets();
    int[] single = Arrays.stream(narrow).filter(set -> variables(set).length == 1).toArray();
    Chain chain = from(State.EMPTY);
    int steps = (int) Math.min(MOST_DENSE_TERMS, Math.ceil(observations / 2));
    List<State> path = forward(chain, single, steps);
    if (prior.isExperiment()) {
      path.addAll(forward(chain, narrow, steps));
    }
    return path.stream()
        .flatMap(
            state ->
                IntStream.range(0, VarianceLevels.RATIOS.size()).mapToObj(s -> atLevel(state, s)))
        .map(state -> chain.moveTo(state).state())
        .max(Comparator.comparingDouble(State::logPosterior));
  }

  private static List<State> forward(Chain chain, int[] sets, int steps) {
    chain.moveTo(State.EMPTY);
    List<State> path = new ArrayList<>();
    int[] left = sets;
    while (path.size() < Math.min(steps, sets.length)) {
      int next = left[Indices.ofLargest(chain.bestLogOdds(left))];
      chain.force(next);
      // The earlier terms were chosen while the later ones still counted as noise.
      for (int set : chain.filledSets()) {
        chain.clear(set);
        chain.force(set);
      }
      left = Indices.minus(left, new int[] {next});
      path.add(chain.state());
    }
    return path;
  }

  /** Returns a state's terms, all at one variance level. */
  private State atLevel(State state, int level) {
    return new State(
        state.terms().stream()
            .map(term -> pool.number(term.candidate()))
            .map(f -> pool.chosen(f, Math.min(level, pool.levelCount(f) - 1)))
            .toList(),
        Double.NaN);
  }

  /**
   * Returns the modes that do about as well as a state without one of its terms, as a total and one
   * part do for the other two parts, or an interaction for its alias.
   */
  List<State> substitutes(State best) {
    List<State> modes = new ArrayList<>();
    int[] narrow = narrowSets();
    Chain chain = from(best);
    int[] before = chain.filledSets();
    for (int set : Indices.common(before, narrow)) {
      int[] allowed = without(narrow, new int[] {set});
      for (int count = 0; count < MOST_SUBSTITUTES && isReplaceable(set, before); count++) {
        chain.moveTo(best).clear(set);
        climb(chain, allowed, variables(set));
        int[] entered = Indices.minus(chain.filledSets(), before);
        if (entered.length == 0 || chain.logPosterior() < best.logPosterior() - MOST_GAP) {
          break;
        }
        modes.add(chain.state());
        allowed = without(allowed, entered);
      }
    }
    return modes;
  }

  /**
   * Whether another mode could drop a variable by replacing this one of the included sets. A
   * chain's exchange move already replaces a variable that has near duplicates.
   */
  private boolean isReplaceable(int set, int[] included) {
    int[] heldByOthers =
        Arrays.stream(included)
            .filter(other -> other != set)
            .flatMap(other -> Arrays.stream(variables(other)))
            .toArray();
    return prior.isExperiment()
        || (Indices.minus(variables(set), heldByOthers).length > 0
            && Arrays.stream(variables(set))
                .allMatch(j -> correlates.nearDuplicates(j).length == 0));
  }

  /** Adds the best allowed term and drops those that it makes needless, while any term helps. */
  private void climb(Chain chain, int[] allowed, int[] removed) {
    int[] latest = removed;
    for (int step = 0; step < MOST_STEPS; step++) {
      int[] near = related(Indices.minus(allowed, chain.filledSets()), latest);
      double[] odds = chain.bestLogOdds(near);
      if (near.length == 0 || Vectors.max(odds) <= 0) {
        return;
      }
      int next = near[Indices.ofLargest(odds)];
      chain.force(next);
      // A term may become needless only after the others have changed their shapes.
      for (int pass = 0; pass < 2; pass++) {
        Arrays.stream(Indices.common(chain.filledSets(), allowed))
            .forEach(set -> chain.visit(set, true));
      }
      latest = Indices.union(latest, variables(next));
    }
  }

  /** Returns the sets that could take over from some variables. In an experiment any set may. */
  private int[] related(int[] sets, int[] others) {
    return Arrays.stream(sets)
        .filter(
            set ->
                prior.isExperiment()
                    || Arrays.stream(variables(set))
                        .anyMatch(
                            j ->
                                Arrays.stream(others)
                                    .anyMatch(k -> k != j && correlates.between(j, k) >= RELATED)))
        .toArray();
  }

  /** Returns some sets, less those that have the same variables as any of the banned ones. */
  private int[] without(int[] sets, int[] banned) {
    return Arrays.stream(sets)
        .filter(
            set ->
                Arrays.stream(banned).noneMatch(b -> Arrays.equals(variables(b), variables(set))))
        .toArray();
  }

  private int[] narrowSets() {
    return Indices.where(
        pool.setCount(),
        set ->
            !pool.isWide(set) && pool.candidates().get(pool.firstCandidate(set)).hasFreeVariance());
  }

  private int[] variables(int set) {
    return pool.variables(pool.firstCandidate(set));
  }
}
