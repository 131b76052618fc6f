package ngk.internal.inclusion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.data.Draws;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Markov chain over sets of terms, with coefficients and noise integrated out. It draws each site
 * from its conditional distribution, and now and then offers a variable's whole role to one of its
 * correlates.
 */
final class Chain {
  private final Space space;
  private final Correlates correlates;
  private final TermPrior termPrior;
  private final Evidence evidence;
  private final UniformRandomProvider random;
  private final int[] formAt;
  private final int[] sizeAt;
  private final Map<Integer, int[]> standIns = new HashMap<>();
  private double logPrior;

  Chain(Space space, SetPrior prior, Correlates correlates, State start, long seed) {
    this.space = space;
    this.correlates = correlates;
    this.termPrior = new TermPrior(space, prior, correlates);
    this.evidence = new Evidence(space);
    this.random = Draws.stream(seed);
    this.formAt = new int[space.siteCount()];
    this.sizeAt = new int[space.siteCount()];
    Arrays.fill(formAt, -1);
    for (State.Chosen term : start.terms()) {
      int form = space.number(term.form());
      if (form >= 0 && formAt[space.site(form)] < 0) {
        add(form, term.size());
      }
    }
  }

  private void add(int form, int size) {
    formAt[space.site(form)] = form;
    sizeAt[space.site(form)] = size;
    logPrior += termPrior.add(form, size);
    evidence.add(form, size);
  }

  private void clear(int site) {
    if (formAt[site] >= 0) {
      logPrior += termPrior.remove(formAt[site], sizeAt[site]);
      evidence.remove(formAt[site]);
      formAt[site] = -1;
    }
  }

  double logPosterior() {
    return logPrior + evidence.log();
  }

  private int[] activeSites() {
    return Indices.where(formAt.length, site -> formAt[site] >= 0);
  }

  State state() {
    return new State(
        Arrays.stream(activeSites())
            .mapToObj(site -> space.chosen(formAt[site], sizeAt[site]))
            .toList(),
        logPosterior());
  }

  /** The variables that are in, ascending. */
  int[] members() {
    BitSet members = new BitSet();
    for (int site : activeSites()) {
      Arrays.stream(space.variables(formAt[site])).forEach(members::set);
    }
    return members.stream().toArray();
  }

  /**
   * What a site's draw saw.
   *
   * @param probabilities that of each of its forms, given the other sites
   * @param covered whether the other sites hold its first variable
   */
  record Visit(double[] probabilities, boolean covered) {}

  /** Draws one site anew, or if {@code greedy} gives it its most probable form. */
  Visit visit(int site, boolean greedy) {
    clear(site);
    int first = space.firstForm(site);
    double[][] weights = new double[space.firstForm(site + 1) - first][];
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
            Vectors.scaled(totals, 1 / (on + off)), termPrior.holds(space.variables(first)[0]));
    if (on / (on + off) > (greedy ? 0.5 : random.nextDouble())) {
      int f = greedy ? Indices.ofLargest(totals) : draw(totals);
      add(first + f, greedy ? Indices.ofLargest(weights[f]) : draw(weights[f]));
    }
    return visit;
  }

  /** For each site, the best log odds of filling it; infinite if it is full. */
  double[] promise() {
    return Vectors.of(
        formAt.length,
        site ->
            formAt[site] >= 0
                ? Double.POSITIVE_INFINITY
                : IntStream.range(space.firstForm(site), space.firstForm(site + 1))
                    .mapToDouble(form -> Vectors.max(logOdds(form)))
                    .max()
                    .orElseThrow());
  }

  private double[] logOdds(int form) {
    double[] odds = Vectors.filled(space.sizeCount(form), termPrior.logOdds(form));
    for (int s = 0; s < odds.length; s++) {
      odds[s] += termPrior.logShare(form, s);
    }
    evidence.addGains(form, odds);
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

  /** As many Metropolis–Hastings exchanges as there are members. */
  void exchange() {
    int[] members = Indices.minus(members(), termPrior.forced());
    for (int move = 0; move < members.length; move++) {
      int at = random.nextInt(members.length);
      int out = members[at];
      int[] others = standIns.computeIfAbsent(out, j -> correlates.of(j, Tuning.PURITY));
      if (others.length > 0) {
        double[] weights = closeness(out);
        int in = others[draw(weights)];
        if (!termPrior.holds(in)
            && exchanged(out, in, Math.log(Vectors.sum(weights) / Vectors.sum(closeness(in))))) {
          members[at] = in;
        }
      }
    }
  }

  private double[] closeness(int variable) {
    int[] others = standIns.computeIfAbsent(variable, j -> correlates.of(j, Tuning.PURITY));
    return Vectors.of(
        others.length, i -> 1 / (1.02 - Math.pow(correlates.between(variable, others[i]), 2)));
  }

  private boolean exchanged(int out, int in, double logProposalRatio) {
    int[] sites =
        Arrays.stream(activeSites())
            .filter(site -> Indices.find(space.variables(formAt[site]), out) >= 0)
            .toArray();
    int[] old = Indices.take(formAt, sites);
    int[] sizes = Indices.take(sizeAt, sites);
    int[] twins =
        Arrays.stream(old)
            .map(form -> space.number(space.forms().get(form).swapped(out, in)))
            .toArray();
    for (int t = 0; t < twins.length; t++) {
      if (twins[t] < 0 || (space.site(twins[t]) != sites[t] && formAt[space.site(twins[t])] >= 0)) {
        return false;
      }
    }
    double before = logPosterior();
    replace(old, twins, sizes);
    boolean accepted = Math.log(random.nextDouble()) < logPosterior() - before + logProposalRatio;
    if (!accepted) {
      replace(twins, old, sizes);
    }
    return accepted;
  }

  private void replace(int[] leaving, int[] entering, int[] sizes) {
    Arrays.stream(leaving).forEach(form -> clear(space.site(form)));
    for (int t = 0; t < entering.length; t++) {
      add(entering[t], sizes[t]);
    }
  }
}
