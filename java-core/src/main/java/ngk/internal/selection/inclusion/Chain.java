package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Markov chain over sets of terms, with coefficients and noise integrated out. It draws each site
 * from its conditional distribution, and now and then offers a variable's whole role to one of its
 * correlates.
 */
final class Chain {
  /** A variable with many twins needs more moves, or a credible set would miss the rarer ones. */
  private static final int TWINS_PER_EXCHANGE = 4;

  private final TermPool pool;
  private final Correlates correlates;
  private final TermPrior termPrior;
  private final Evidence evidence;
  private final UniformRandomProvider random;
  private final int[] candidateAt;
  private final int[] sizeAt;
  private final Map<Integer, int[]> correlatedWith = new HashMap<>();

  /** The exchange moves for each variable that is in. It is fixed, which keeps the chain exact. */
  private final int exchanges;

  private double logPrior;

  Chain(TermPool pool, VariablePrior prior, Correlates correlates, State start, long seed) {
    this.pool = pool;
    this.correlates = correlates;
    this.termPrior = new TermPrior(pool, prior, correlates);
    this.evidence = new Evidence(pool);
    this.random = RandomNumbers.stream(seed);
    this.candidateAt = new int[pool.siteCount()];
    this.sizeAt = new int[pool.siteCount()];
    this.exchanges =
        Arrays.stream(start.variables())
            .map(j -> correlates.nearDuplicates(j).length / TWINS_PER_EXCHANGE)
            .reduce(1, Math::max);
    Arrays.fill(candidateAt, -1);
    for (State.Chosen term : start.terms()) {
      int candidate = pool.number(term.candidate());
      if (candidate >= 0 && candidateAt[pool.site(candidate)] < 0) {
        add(candidate, term.level());
      }
    }
  }

  private void add(int candidate, int size) {
    candidateAt[pool.site(candidate)] = candidate;
    sizeAt[pool.site(candidate)] = size;
    logPrior += termPrior.add(candidate, size);
    evidence.add(candidate, size);
  }

  private void clear(int site) {
    if (candidateAt[site] >= 0) {
      logPrior += termPrior.remove(candidateAt[site], sizeAt[site]);
      evidence.remove(candidateAt[site]);
      candidateAt[site] = -1;
    }
  }

  double logPosterior() {
    return logPrior + evidence.log();
  }

  private int[] activeSites() {
    return Indices.where(candidateAt.length, site -> candidateAt[site] >= 0);
  }

  State state() {
    return new State(
        Arrays.stream(activeSites())
            .mapToObj(site -> pool.chosen(candidateAt[site], sizeAt[site]))
            .toList(),
        logPosterior());
  }

  /** The variables that are in, ascending. */
  int[] members() {
    BitSet members = new BitSet();
    for (int site : activeSites()) {
      Arrays.stream(pool.variables(candidateAt[site])).forEach(members::set);
    }
    return members.stream().toArray();
  }

  /**
   * What a site's draw saw.
   *
   * @param probabilities that of each of its candidates, given the other sites
   * @param covered whether the other sites hold its first variable
   */
  record Visit(double[] probabilities, boolean covered) {}

  /** Draws one site anew, or if {@code greedy} gives it its most probable candidate. */
  Visit visit(int site, boolean greedy) {
    clear(site);
    int first = pool.firstCandidate(site);
    double[][] weights = new double[pool.firstCandidate(site + 1) - first][];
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
            Vectors.scaled(totals, 1 / (on + off)), termPrior.holds(pool.variables(first)[0]));
    if (on / (on + off) > (greedy ? 0.5 : random.nextDouble())) {
      int f = greedy ? Indices.ofLargest(totals) : draw(totals);
      add(first + f, greedy ? Indices.ofLargest(weights[f]) : draw(weights[f]));
    }
    return visit;
  }

  /** For each site, the best log odds of filling it; infinite if it is full. */
  double[] promise() {
    return Vectors.of(
        candidateAt.length,
        site ->
            candidateAt[site] >= 0
                ? Double.POSITIVE_INFINITY
                : IntStream.range(pool.firstCandidate(site), pool.firstCandidate(site + 1))
                    .mapToDouble(candidate -> Vectors.max(logOdds(candidate)))
                    .max()
                    .orElseThrow());
  }

  private double[] logOdds(int candidate) {
    double[] odds = Vectors.filled(pool.sizeCount(candidate), termPrior.logOdds(candidate));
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

  /** Offers the role of a variable to one of its stand-ins, again and again. */
  void exchange() {
    int[] members = Indices.minus(members(), termPrior.forced());
    for (int move = 0; move < exchanges * members.length; move++) {
      int at = random.nextInt(members.length);
      int out = members[at];
      int[] others = correlatedWith(out);
      if (others.length > 0) {
        int in = others[random.nextInt(others.length)];
        if (!termPrior.holds(in)
            && exchanged(out, in, Math.log(others.length / (double) correlatedWith(in).length))) {
          members[at] = in;
        }
      }
    }
  }

  private int[] correlatedWith(int variable) {
    return correlatedWith.computeIfAbsent(variable, correlates::correlatedWith);
  }

  private boolean exchanged(int out, int in, double logProposalRatio) {
    int[] sites =
        Arrays.stream(activeSites())
            .filter(site -> Indices.find(pool.variables(candidateAt[site]), out) >= 0)
            .toArray();
    int[] old = Indices.take(candidateAt, sites);
    int[] sizes = Indices.take(sizeAt, sites);
    int[] swapped = Arrays.stream(old).map(candidate -> pool.swapped(candidate, out, in)).toArray();
    for (int t = 0; t < swapped.length; t++) {
      if (swapped[t] < 0
          || (pool.site(swapped[t]) != sites[t] && candidateAt[pool.site(swapped[t])] >= 0)) {
        return false;
      }
    }
    double before = logPosterior();
    replace(old, swapped, sizes);
    boolean accepted = Math.log(random.nextDouble()) < logPosterior() - before + logProposalRatio;
    if (!accepted) {
      replace(swapped, old, sizes);
    }
    return accepted;
  }

  private void replace(int[] leaving, int[] entering, int[] sizes) {
    Arrays.stream(leaving).forEach(candidate -> clear(pool.site(candidate)));
    for (int t = 0; t < entering.length; t++) {
      add(entering[t], sizes[t]);
    }
  }
}
