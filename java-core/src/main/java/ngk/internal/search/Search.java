package ngk.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import ngk.internal.data.Moments;
import ngk.internal.inference.Machine;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;

/** Improves a set of variables by adding, swapping and dropping, until nothing helps. */
final class Search {
  private static final int MAX_ROUNDS = 100;
  private static final int BATCH = 10;
  private static final int SINGLE_TRIALS = 3;
  private static final int PRODUCT_TRIALS = 2;
  private static final double PROXY_CORRELATION = 0.5;

  /** A trial is worth its time if its evidence reaches this share of its penalty. */
  private static final double PLAUSIBLE = 0.55;

  /** A near miss earns this share of its penalty. */
  private static final double PROMISING = 0.4;

  /** A trial without promise aims this much lower, so that its optimiser gives up sooner. */
  private static final double ROUGH = 10;

  private static final int LOOK_AHEAD = 5;

  private final Scorer scorer;
  private final Scans scans;
  private final Pruner pruner;
  private final Map<Integer, Double> importance = new TreeMap<>();
  private final Map<Integer, Double> rejected = new TreeMap<>();
  private List<Scored> reduced = List.of();
  private Scored best;
  private boolean settled;

  Search(Scorer scorer, Scans scans, Scored start) {
    this.scorer = scorer;
    this.scans = scans;
    this.pruner = new Pruner(scorer);
    this.best = start;
  }

  Scorer scorer() {
    return scorer;
  }

  /** The best set without each of its members in turn. */
  List<Scored> reduced() {
    return reduced;
  }

  Scored best() {
    return best;
  }

  /** Whether the search ended because nothing helped. */
  boolean settled() {
    return settled;
  }

  /** For each member, how much the score worsens without it. */
  Map<Integer, Double> importance() {
    return importance;
  }

  /** For the outsiders that were tried last, how much the score worsens with each. */
  Map<Integer, Double> rejected() {
    return rejected;
  }

  /** Makes only the additions that the residuals plainly call for. */
  void grow() {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!addBatch(findings())) {
        return;
      }
    }
  }

  /** Tries every kind of move. {@code grown} says that a batch has just been tried in vain. */
  void finish(boolean grown) {
    for (int round = 0; round < MAX_ROUNDS && !settled; round++) {
      Scans.Findings findings = findings();
      boolean skipBatch = grown && round == 0;
      settled =
          !((!skipBatch && addBatch(findings))
              || separate()
              || addOne(findings)
              || swap()
              || drop());
    }
  }

  /** Takes a set if it is better. */
  boolean offer(Scored other) {
    if (!other.beats(best)) {
      return false;
    }
    best = other;
    settled = false;
    rejected.clear();
    return true;
  }

  /** Adds variables all at once, and keeps those that pay. */
  boolean propose(Candidate batch) {
    int[] outsiders = Indices.minus(batch.variables(), best.variables());
    Scored joint = scorer.with(best, batch, Double.POSITIVE_INFINITY);
    Scored pruned = pruner.prune(joint, outsiders);
    boolean grew = Indices.minus(pruned.variables(), best.variables()).length > 0;
    return offer(grew ? pruner.prune(pruned, best.variables()) : pruned);
  }

  private Scans.Findings findings() {
    List<Machine> machines = scorer.likelihood().at(best.covariance(), best.estimate()).machines();
    return scans.new Findings(machines, best.variables());
  }

  /** Evidence as a share of the penalty; a member's new scale costs as much as one variable. */
  private double strength(Candidate candidate) {
    Penalty penalty = scorer.penalty().unlimited();
    int[] larger = Indices.union(best.variables(), candidate.variables());
    return candidate.evidence() / Math.max(8, penalty.of(larger) - penalty.of(best.variables()));
  }

  private boolean adds(Candidate candidate) {
    return Indices.minus(candidate.variables(), best.variables()).length > 0;
  }

  /** The strongest plausible candidates, each with a variable that the earlier ones lack. */
  private List<Candidate> strongest(List<Candidate> candidates, int count, double least) {
    double[] evidence = candidates.stream().mapToDouble(Candidate::evidence).toArray();
    int[] top = Indices.largest(evidence, 10 * count);
    double[] strengths = Vectors.of(top.length, i -> strength(candidates.get(top[i])));
    List<Candidate> chosen = new ArrayList<>();
    int[] seen = new int[0];
    for (int i : Indices.largest(strengths, top.length)) {
      Candidate candidate = candidates.get(top[i]);
      boolean novel = Indices.minus(candidate.variables(), seen).length > 0;
      if (chosen.size() < count && novel && strengths[i] > (adds(candidate) ? least : 1)) {
        chosen.add(candidate);
        seen = Indices.union(seen, candidate.variables());
      }
    }
    return chosen;
  }

  private boolean addBatch(Scans.Findings findings) {
    int size = Math.max(BATCH, best.variables().length);
    List<Candidate> batch = new ArrayList<>(strongest(findings.singles(size), size, PLAUSIBLE));
    if (batch.isEmpty() || strength(batch.get(0)) < 2) {
      batch.addAll(strongest(findings.pairs(), PRODUCT_TRIALS, 1));
    }
    boolean worthwhile = batch.size() > 1 || (batch.size() == 1 && strength(batch.get(0)) > 1);
    return worthwhile && propose(batch.stream().reduce(Candidate::and).orElseThrow());
  }

  private boolean addOne(Scans.Findings findings) {
    List<Candidate> singles = findings.singles(SINGLE_TRIALS + best.variables().length);
    List<Candidate> trials = new ArrayList<>(strongest(singles, SINGLE_TRIALS, -1));
    trials.addAll(strongest(findings.pairs(), PRODUCT_TRIALS, PLAUSIBLE));
    trials.addAll(strongest(findings.triples(), PRODUCT_TRIALS, PLAUSIBLE));
    Scored base = best;
    List<Scored> results =
        scorer
            .workers()
            .map(
                trials.size(),
                i ->
                    scorer.with(
                        base,
                        trials.get(i),
                        base.score() - (strength(trials.get(i)) < PROMISING ? ROUGH : 0)));
    Scored winner = base;
    Scored nearest = null;
    for (Scored result : results) {
      if (promising(base, result) && (nearest == null || result.beats(nearest))) {
        nearest = result;
      }
      int[] added = Indices.minus(result.variables(), base.variables());
      if (added.length == 1 && result.variables().length <= scorer.penalty().limit()) {
        rejected.merge(added[0], result.score() - base.score(), Math::min);
      }
      // A newcomer that gains much but not enough may be the better of two for one place.
      boolean gains = result.estimate().deviance() < base.estimate().deviance() - 6;
      winner = winner.better(gains ? pruner.prune(result, result.variables()) : result);
    }
    return offer(winner) || (nearest != null && lookAhead(nearest));
  }

  /** Whether a larger set earns a fair share of its added penalty. */
  private static boolean promising(Scored base, Scored larger) {
    double gain = base.estimate().deviance() - larger.estimate().deviance();
    return larger.variables().length > base.variables().length
        && gain > PROMISING * (gain + larger.score() - base.score());
  }

  /** Goes on adding past a near miss, since each absent effect can hide the others. */
  private boolean lookAhead(Scored start) {
    Scored current = start;
    for (int step = 0; step < LOOK_AHEAD && !current.beats(best); step++) {
      Search ahead = new Search(scorer, scans, current);
      Scored from = current;
      List<Candidate> next =
          ahead.strongest(ahead.findings().singles(2 + from.variables().length), 2, 0);
      Optional<Scored> larger =
          scorer
              .workers()
              .map(next.size(), i -> scorer.with(from, next.get(i), from.score()))
              .stream()
              .filter(trial -> promising(from, trial))
              .reduce(Scored::better);
      if (larger.isEmpty()) {
        return false;
      }
      current = larger.get();
    }
    return offer(current);
  }

  /**
   * Tries apart each component's variable with the largest scale, and then all of its variables. In
   * one kernel, a rapidly varying effect makes every other variable costly, even if it interacts
   * with none.
   */
  private boolean separate() {
    Scored base = best;
    if (!scorer.starts().separable()) {
      return false;
    }
    List<int[]> trials = new ArrayList<>();
    for (Component component : base.covariance().components()) {
      int[] joint = component.variables();
      if (joint.length > 1) {
        trials.add(new int[] {joint[Indices.ofLargest(component.scales())]});
      }
      if (joint.length > 2) {
        trials.add(joint);
      }
    }
    return offer(
        scorer.workers().map(trials.size(), i -> scorer.separated(base, trials.get(i))).stream()
            .reduce(base, Scored::better));
  }

  /** Tries each member's closest correlate in its place. */
  private boolean swap() {
    Scored base = best;
    Inputs inputs = scorer.likelihood().blocks().get(0).inputs();
    int[] outsiders = Indices.minus(Indices.range(0, inputs.variableCount()), base.variables());
    if (outsiders.length == 0) {
      return false;
    }
    double[][] correlations =
        Products.dots(
            directions(inputs, base.variables()), directions(inputs, outsiders), scorer.workers());
    List<Scored> results =
        scorer
            .workers()
            .map(
                correlations.length,
                i -> {
                  int closest = Indices.ofLargest(Vectors.times(correlations[i], correlations[i]));
                  if (Math.abs(correlations[i][closest]) < PROXY_CORRELATION) {
                    return base;
                  }
                  Scored rough = scorer.swapped(base, base.variables()[i], outsiders[closest]);
                  return rough.score() < base.score() + 15
                      ? scorer.optimised(rough, base.score())
                      : base;
                });
    return offer(results.stream().reduce(base, Scored::better));
  }

  private static double[][] directions(Inputs inputs, int[] variables) {
    return Matrices.of(
        variables.length,
        i -> {
          double[] x = inputs.features(variables[i])[0];
          Moments moments = Moments.of(x);
          return moments.norm() > 0 ? moments.unitLength(x) : new double[x.length];
        });
  }

  private boolean drop() {
    Scored base = best;
    List<Scored> without = pruner.audit(base);
    reduced = without;
    importance.clear();
    Scored winner = base;
    for (int i = 0; i < without.size(); i++) {
      importance.put(base.variables()[i], Math.max(0, without.get(i).score() - base.score()));
      winner = winner.better(without.get(i));
    }
    return offer(winner);
  }
}
