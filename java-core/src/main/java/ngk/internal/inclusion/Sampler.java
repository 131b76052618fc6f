package ngk.internal.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.Draws;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** Runs chains over a space of terms: short ones to find good states, and long ones to average. */
public record Sampler(Space space, SetPrior prior, Correlates correlates, Workers workers) {
  private static final int CHAINS = 2;

  /** A site of more features than this is costly, and is visited rarely. */
  private static final int WIDE = 24;

  /** A start whose log posterior is this far behind the other's is not worth a chain. */
  private static final double DEAD_END = 5;

  /** A state in which a chain would linger for this many sweeps may not have been seen yet. */
  private static final double UNSEEN_SWEEPS = 8;

  /** Each chain is cut into this many stretches, whose differences give the error. */
  private static final int STRETCHES = 5;

  /**
   * What a short run found.
   *
   * @param shares for each form of the space, about how often it was in
   * @param start the log posterior at the start
   */
  public record Pilot(State best, double[] shares, double start) {}

  /** Runs a short chain from each start, and reports on the one that got furthest. */
  public Pilot pilot(List<State> starts, long seed) {
    List<Pilot> pilots =
        workers.map(starts.size(), c -> pilot(starts.get(c), Draws.childSeed(seed, c)));
    Pilot best =
        Collections.max(pilots, Comparator.comparingDouble(pilot -> pilot.best().logPosterior()));
    return new Pilot(best.best(), best.shares(), pilots.get(0).start());
  }

  private Pilot pilot(State start, long seed) {
    Chain chain = new Chain(space, prior, correlates, start, seed);
    State best = chain.state();
    double before = best.logPosterior();
    double[] shares = new double[space.forms().size()];
    // The strongest terms enter first, or weaker correlates would share out their role.
    int[] order = Indices.largest(chain.promise(), space.siteCount());
    for (int sweep = 0; sweep <= Tuning.PILOT_SWEEPS; sweep++) {
      workers.checkCancelled();
      for (int site : order) {
        if ((sweep < 2 && !wide(site)) || sweep % 4 == 0 || period(site, shares) == 1) {
          double[] probabilities = chain.visit(site, sweep == Tuning.PILOT_SWEEPS).probabilities();
          for (int f = 0; f < probabilities.length; f++) {
            int form = space.firstForm(site) + f;
            shares[form] = sweep == 0 ? probabilities[f] : (shares[form] + probabilities[f]) / 2;
          }
        }
      }
      best = chain.logPosterior() > best.logPosterior() ? chain.state() : best;
      chain.exchange();
    }
    return new Pilot(best, shares, before);
  }

  private boolean wide(int site) {
    return space.width(space.firstForm(site)) > WIDE;
  }

  /**
   * Averages over states, for longer if the chains are not yet precise. One chain starts from the
   * pilot's best state. The other starts from a rival that was reached from no terms at all, unless
   * one of the two is so much better that the other is a dead end.
   *
   * @param mains for each variable, the site of its main effects, or −1
   */
  public Inclusion run(Pilot pilot, int[] mains, int leastBatches, long seed) {
    Pilot rival = pilot(State.EMPTY, 0);
    double lead = pilot.best().logPosterior() - rival.best().logPosterior();
    List<State> starts =
        List.of(
            lead > -DEAD_END ? pilot.best() : rival.best(),
            lead < DEAD_END ? rival.best() : pilot.best());
    int[] periods =
        IntStream.range(0, space.siteCount())
            .map(site -> Math.min(period(site, pilot.shares()), period(site, rival.shares())))
            .toArray();
    int[] variables = Indices.where(mains.length, j -> mains[j] >= 0);
    List<Run> runs =
        workers.map(
            CHAINS,
            c ->
                new Run(
                    new Chain(space, prior, correlates, starts.get(c), Draws.childSeed(seed, c)),
                    periods,
                    variables,
                    Indices.take(mains, variables)));
    Inclusion result;
    do {
      workers.forEach(
          CHAINS, c -> IntStream.range(0, leastBatches).forEach(batch -> runs.get(c).batch()));
      result = summary(runs, variables, mains.length);
    } while (result.error() > Tuning.GOOD_ERROR
        && runs.get(0).batches.size()
            < Tuning.MOST_BATCHES * Math.min(4, Math.pow(result.error() / Tuning.GOOD_ERROR, 2)));
    return result;
  }

  /** The sweeps between two visits. They are fixed before the run, which keeps it exact. */
  private int period(int site, double[] shares) {
    double on =
        Vectors.sum(Arrays.copyOfRange(shares, space.firstForm(site), space.firstForm(site + 1)));
    double doubt = Math.min(on, 1 - on);
    return wide(site) || doubt < 0.03
        ? Tuning.RARE_VISITS
        : doubt < 0.12 ? Tuning.RARE_VISITS / 2 : 1;
  }

  /**
   * The error is the root mean square of the largest error among all variables, as the stretches
   * show it; or half the largest gap between the chains, if that is more. It is raised for states
   * that have not been seen.
   */
  private static Inclusion summary(List<Run> runs, int[] variables, int count) {
    double[][] stretches =
        runs.stream()
            .flatMap(run -> IntStream.range(0, STRETCHES).mapToObj(s -> run.mean(s, STRETCHES)))
            .toArray(double[][]::new);
    double[] first = runs.get(0).mean(0, 1);
    double[] means = Vectors.scaled(Vectors.plus(first, 1, runs.get(1).mean(0, 1)), 0.5);
    double[] probabilities = new double[count];
    Vectors.put(probabilities, variables, Vectors.map(means, mean -> Math.min(1, mean)));
    double[] largest = Vectors.of(stretches.length, s -> largestGap(stretches[s], means));
    double error =
        Math.sqrt(Vectors.sumOfSquares(largest) / (largest.length * (largest.length - 1.0)));
    return new Inclusion(
        probabilities,
        Math.hypot(
            Math.max(error, largestGap(first, means)),
            UNSEEN_SWEEPS / (CHAINS * runs.get(0).states.size())),
        runs.stream().flatMap(run -> run.states.stream()).toList());
  }

  private static double largestGap(double[] a, double[] b) {
    return Math.max(0, Vectors.max(Vectors.map(Vectors.plus(a, -1, b), Math::abs)));
  }

  /** One chain's record. A variable's conditional probabilities are averaged, not its 0s and 1s. */
  private final class Run {
    private final Chain chain;
    private final int[] periods;
    private final int[] variables;
    private final int[] twinned;
    private final int[] mainSites;
    private final List<double[]> batches = new ArrayList<>();
    private final List<int[]> states = new ArrayList<>();

    Run(Chain chain, int[] periods, int[] variables, int[] mainSites) {
      this.variables = variables;
      this.twinned =
          Indices.where(
              variables.length,
              v -> correlates.of(variables[v], Tuning.TWIN_CORRELATION).length > 0);
      this.chain = chain;
      this.periods = periods;
      this.mainSites = mainSites;
    }

    /** The mean over one of some equal stretches of the batches. */
    double[] mean(int stretch, int stretches) {
      double[][] own =
          batches
              .subList(
                  stretch * batches.size() / stretches, (stretch + 1) * batches.size() / stretches)
              .toArray(new double[0][]);
      return Matrices.combine(own, Vectors.filled(own.length, 1.0 / own.length), variables.length);
    }

    void batch() {
      double[] sums = new double[periods.length];
      int[] visits = new int[periods.length];
      for (int sweep = 0; sweep < Tuning.BATCH_SWEEPS; sweep++) {
        workers.checkCancelled();
        for (int site = 0; site < periods.length; site++) {
          if ((states.size() + site) % periods[site] == 0) {
            Chain.Visit visit = chain.visit(site, false);
            sums[site] += visit.covered() ? 1 : Vectors.sum(visit.probabilities());
            visits[site]++;
          }
        }
        chain.exchange();
        states.add(chain.members());
      }
      double[] means = Vectors.of(mainSites.length, v -> sums[mainSites[v]] / visits[mainSites[v]]);
      List<int[]> latest = states.subList(states.size() - Tuning.BATCH_SWEEPS, states.size());
      // Close correlates take turns, and their shares add up only if all are counted in the same
      // sweeps.
      for (int v : twinned) {
        means[v] =
            latest.stream().filter(state -> Arrays.binarySearch(state, variables[v]) >= 0).count()
                / (double) latest.size();
      }
      batches.add(means);
    }
  }
}
