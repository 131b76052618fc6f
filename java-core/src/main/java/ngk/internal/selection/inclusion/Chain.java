package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Markov chain over sets of terms, with coefficients and noise integrated out. A Gibbs step draws
 * one set of mutually exclusive terms from its conditional distribution. A Metropolis exchange move
 * replaces a variable by one of its correlates in all of its terms, and a jump moves between two
 * modes that differ in several terms.
 */
final class Chain {
  /**
   * The chain makes one exchange move for this many near duplicates of a variable. With fewer
   * moves, a credible set would miss the less probable duplicates.
   */
  private static final int NEAR_DUPLICATES_PER_EXCHANGE = 4;

  /** A state of more features than this is large, and each change of one of its terms is costly. */
  static final int LARGE_STATE = 150;

  private final TermPool pool;
  private final Correlates correlates;
  private final TermPrior termPrior;
  private final Evidence evidence;
  private final UniformRandomProvider random;
  private final int[] candidateAt;
  private final int[] levelAt;
  private final Map<Integer, int[]> correlatedWith = new HashMap<>();

  /**
   * The number of exchange moves for each included variable, which is 1 in a large state. It is
   * fixed, which keeps the chain exact.
   */
  private final int exchanges;

  private double logPrior;

  Chain(TermPool pool, VariablePrior prior, Correlates correlates, State start, long seed) {
    this.pool = pool;
    this.correlates = correlates;
    this.termPrior = new TermPrior(pool, prior, correlates);
    this.evidence = new Evidence(pool);
    this.random = RandomNumbers.stream(seed);
    this.candidateAt = new int[pool.setCount()];
    this.levelAt = new int[pool.setCount()];
    Arrays.fill(candidateAt, -1);
    moveTo(start);
    this.exchanges =
        isLarge()
            ? 1
            : Arrays.stream(start.variables())
                .map(j -> correlates.nearDuplicates(j).length / NEAR_DUPLICATES_PER_EXCHANGE)
                .reduce(1, Math::max);
  }

  /** Replaces the chain's terms by those of a state that the pool holds, and returns the chain. */
  Chain moveTo(State state) {
    // Terms that stay are left in place, since removing one costs far more than adding it.
    Set<State.Chosen> wanted = Set.copyOf(state.terms());
    Arrays.stream(filledSets())
        .filter(set -> !wanted.contains(pool.chosen(candidateAt[set], levelAt[set])))
        .forEach(this::clear);
    for (State.Chosen term : state.terms()) {
      int candidate = pool.number(term.candidate());
      if (candidate >= 0 && candidateAt[pool.setOf(candidate)] < 0) {
        add(candidate, term.level());
      }
    }
    return this;
  }

  private void add(int candidate, int level) {
    candidateAt[pool.setOf(candidate)] = candidate;
    levelAt[pool.setOf(candidate)] = level;
    logPrior += termPrior.add(candidate, level);
    evidence.add(candidate, level);
  }

  void clear(int set) {
    if (candidateAt[set] >= 0) {
      logPrior += termPrior.remove(candidateAt[set], levelAt[set]);
      evidence.remove(candidateAt[set]);
      candidateAt[set] = -1;
    }
  }

  double logPosterior() {
    return logPrior + evidence.log();
  }

  int[] filledSets() {
    return Indices.where(candidateAt.length, set -> candidateAt[set] >= 0);
  }

  /** The number of features of the included terms. */
  int width() {
    return Arrays.stream(filledSets()).map(set -> pool.width(candidateAt[set])).sum();
  }

  boolean isLarge() {
    return width() > LARGE_STATE;
  }

  State state() {
    return new State(
        Arrays.stream(filledSets())
            .mapToObj(set -> pool.chosen(candidateAt[set], levelAt[set]))
            .toList(),
        logPosterior());
  }

  /** Returns the included variables, ascending. */
  int[] included() {
    BitSet included = new BitSet();
    for (int set : filledSets()) {
      Arrays.stream(pool.variables(candidateAt[set])).forEach(included::set);
    }
    return included.stream().toArray();
  }

  /**
   * The conditional distribution from which one set of alternatives was drawn.
   *
   * @param probabilities the probability of each candidate of the set, given the other sets
   * @param covered whether a term of another set holds this set's first variable
   * @param logOdds the log odds that the set has a term in the model
   */
  record Visit(double[] probabilities, boolean covered, double logOdds) {}

  /** Draws one set of alternatives anew, or takes its most probable state if {@code greedy}. */
  Visit visit(int set, boolean greedy) {
    clear(set);
    int first = pool.firstCandidate(set);
    double[][] weights = new double[pool.firstCandidate(set + 1) - first][];
    double largest = 0;
    for (int f = 0; f < weights.length; f++) {
      weights[f] = logOdds(first + f);
      largest = Math.max(largest, Vectors.max(weights[f]));
    }
    double off = Math.exp(-largest);
    double[] totals = new double[weights.length];
    for (int f = 0; f < weights.length; f++) {
      for (int s = 0; s < weights[f].length; s++) {
        weights[f][s] = Math.exp(weights[f][s] - largest);
        totals[f] += weights[f][s];
      }
    }
    double on = Vectors.sum(totals);
    Visit visit =
        new Visit(
            Vectors.scaled(totals, 1 / (on + off)),
            termPrior.holds(pool.variables(first)[0]),
            Math.log(on) + largest);
    if (on / (on + off) > (greedy ? 0.5 : random.nextDouble())) {
      int f = greedy ? Indices.ofLargest(totals) : draw(totals);
      add(first + f, greedy ? Indices.ofLargest(weights[f]) : draw(weights[f]));
    }
    return visit;
  }

  /**
   * Returns, for each of some sets of alternatives, the best log odds of adding one of its terms.
   * The value is infinite if one is already included.
   */
  double[] bestLogOdds(int[] sets) {
    return Vectors.of(
        sets.length,
        s ->
            candidateAt[sets[s]] >= 0
                ? Double.POSITIVE_INFINITY
                : Vectors.max(bestLogOdds(sets[s])));
  }

  /** Returns the log odds of each candidate of a set, at its best variance level. */
  private double[] bestLogOdds(int set) {
    int first = pool.firstCandidate(set);
    return Vectors.of(pool.firstCandidate(set + 1) - first, f -> Vectors.max(logOdds(first + f)));
  }

  /** Adds the most probable term of an empty set of alternatives, however improbable it is. */
  void force(int set) {
    int candidate = pool.firstCandidate(set) + Indices.ofLargest(bestLogOdds(set));
    add(candidate, Indices.ofLargest(logOdds(candidate)));
  }

  private double[] logOdds(int candidate) {
    double[] odds = Vectors.filled(pool.levelCount(candidate), termPrior.logOdds(candidate));
    for (int s = 0; s < odds.length; s++) {
      odds[s] += termPrior.logShare(candidate, s);
    }
    evidence.addGains(candidate, odds);
    return odds;
  }

  private int draw(double[] weights) {
    double left = random.nextDouble() * Vectors.sum(weights);
    int at = 0;
    while (at < weights.length - 1 && left >= weights[at]) {
      left -= weights[at++];
    }
    return at;
  }

  /** Repeatedly proposes to replace an included variable by one of its correlates. */
  void exchange() {
    int[] inOrderOfTerms =
        Arrays.stream(filledSets())
            .flatMap(set -> Arrays.stream(pool.variables(candidateAt[set])))
            .distinct()
            .toArray();
    int[] included = Indices.minus(inOrderOfTerms, termPrior.forced());
    for (int move = 0; move < exchanges * included.length; move++) {
      int at = random.nextInt(included.length);
      int out = included[at];
      int[] others = correlatedWith(out);
      if (others.length > 0) {
        int in = others[random.nextInt(others.length)];
        if (!termPrior.holds(in)
            && exchanged(out, in, Math.log(others.length / (double) correlatedWith(in).length))) {
          included[at] = in;
        }
      }
    }
  }

  private int[] correlatedWith(int variable) {
    return correlatedWith.computeIfAbsent(variable, correlates::correlatedWith);
  }

  private boolean exchanged(int out, int in, double logProposalRatio) {
    int[] sets =
        Arrays.stream(filledSets())
            .filter(set -> Indices.find(pool.variables(candidateAt[set]), out) >= 0)
            .toArray();
    int[] old = Indices.take(candidateAt, sets);
    int[] levels = Indices.take(levelAt, sets);
    int[] swapped = Arrays.stream(old).map(candidate -> pool.swapped(candidate, out, in)).toArray();
    for (int t = 0; t < swapped.length; t++) {
      if (swapped[t] < 0
          || (pool.setOf(swapped[t]) != sets[t] && candidateAt[pool.setOf(swapped[t])] >= 0)) {
        return false;
      }
    }
    return replaced(new Group(old, levels), new Group(swapped, levels), logProposalRatio);
  }

  /** Some candidates, each with its variance level. */
  record Group(int[] candidates, int[] levels) {}

  /**
   * Proposes to replace one group of terms by another, if the state holds either group and nothing
   * from the other's sets. The move is its own inverse.
   */
  void jump(Group first, Group second) {
    if (holdsOnly(first, second)) {
      replaced(first, second, 0);
    } else if (holdsOnly(second, first)) {
      replaced(second, first, 0);
    }
  }

  private boolean holdsOnly(Group held, Group absent) {
    return Arrays.stream(absent.candidates()).allMatch(other -> candidateAt[pool.setOf(other)] < 0)
        && IntStream.range(0, held.levels().length)
            .allMatch(
                t -> {
                  int set = pool.setOf(held.candidates()[t]);
                  return candidateAt[set] == held.candidates()[t]
                      && levelAt[set] == held.levels()[t];
                });
  }

  /** Makes a Metropolis step, and returns whether it was accepted. */
  private boolean replaced(Group leaving, Group entering, double logProposalRatio) {
    double before = logPosterior();
    replace(leaving, entering);
    boolean accepted = Math.log(random.nextDouble()) < logPosterior() - before + logProposalRatio;
    if (!accepted) {
      replace(entering, leaving);
    }
    return accepted;
  }

  private void replace(Group leaving, Group entering) {
    Arrays.stream(leaving.candidates()).forEach(candidate -> clear(pool.setOf(candidate)));
    for (int t = 0; t < entering.levels().length; t++) {
      add(entering.candidates()[t], entering.levels()[t]);
    }
  }
}
