package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Runs chains over a pool of terms: short ones to find good states, and long ones to average. */
public record Sampler(TermPool pool, VariablePrior prior, Correlates correlates, Workers workers) {
  /** The sweeps of a short chain that looks for the best state. */
  private static final int PILOT_SWEEPS = 4;

  /** The sweeps that a long chain averages at a time. */
  private static final int BATCH_SWEEPS = 12;

  /** The batches after which the chains stop; four times as many if the error is far too large. */
  private static final int MOST_BATCHES = 20;

  /** The Monte Carlo error at which the chains stop sooner. */
  private static final double GOOD_ERROR = 0.06;

  /** The sweeps between visits to a site that is nearly always filled, or nearly always empty. */
  private static final int RARE_VISITS = 6;

  /** One from the best state, and one from its rival. */
  private static final int CHAINS = 2;

  /** A site of more features than this is costly, and is visited rarely. */
  private static final int WIDE = 24;

  /** A start whose log posterior is this far behind the other's is not worth a chain. */
  private static final double DEAD_END = 5;

  /** A state in which a chain would linger for this many sweeps may not have been seen yet. */
  private static final double UNSEEN_SWEEPS = 8;

  /** Each chain is cut into this many stretches, whose differences give the error. */
  public static final int STRETCHES = 5;

  /**
   * What a short run found.
   *
   * @param frequencies for each candidate of the pool, about how often it was in
   * @param start the log posterior at the start
   */
  public record Pilot(State best, double[] frequencies, double start) {}

  /** Runs a short chain, whose last sweep climbs to the nearest best state. */
  public Pilot pilot(State start, long seed) {
    Chain chain = new Chain(pool, prior, correlates, start, seed);
    State best = chain.state();
    double before = best.logPosterior();
    double[] frequencies = new double[pool.candidates().size()];
    // The strongest terms enter first, or weaker correlates would share out their role.
    int[] order = Indices.largest(chain.promise(), pool.siteCount());
    for (int sweep = 0; sweep <= PILOT_SWEEPS; sweep++) {
      workers.checkCancelled();
      for (int site : order) {
        if ((sweep < 2 && !wide(site)) || sweep % 4 == 0 || period(site, frequencies) == 1) {
          double[] probabilities = chain.visit(site, sweep == PILOT_SWEEPS).probabilities();
          for (int f = 0; f < probabilities.length; f++) {
            int candidate = pool.firstCandidate(site) + f;
            frequencies[candidate] =
                sweep == 0 ? probabilities[f] : (frequencies[candidate] + probabilities[f]) / 2;
          }
        }
      }
      best = chain.logPosterior() > best.logPosterior() ? chain.state() : best;
      chain.exchange();
    }
    return new Pilot(best, frequencies, before);
  }

  /** A short chain from no terms at all, which may reach another mode. */
  public Pilot rival() {
    return pilot(State.EMPTY, 0);
  }

  private boolean wide(int site) {
    return pool.width(pool.firstCandidate(site)) > WIDE;
  }

  /**
   * Averages over states, for longer if the chains are not yet precise. One chain starts from the
   * pilot's best state. The other starts from the {@link #rival}, unless one of the two is so much
   * better that the other is a dead end.
   *
   * @param leastBatches the batches of each chain between two looks at the error
   * @param mains for each variable, the site of its main effects, or −1
   */
  public Inclusion run(Pilot pilot, int[] mains, int leastBatches, long seed) {
    Pilot rival = rival();
    double lead = pilot.best().logPosterior() - rival.best().logPosterior();
    List<State> starts =
        List.of(
            lead > -DEAD_END ? pilot.best() : rival.best(),
            lead < DEAD_END ? rival.best() : pilot.best());
    int[] periods =
        IntStream.range(0, pool.siteCount())
            .map(
                site ->
                    Math.min(period(site, pilot.frequencies()), period(site, rival.frequencies())))
            .toArray();
    int[] variables = Indices.where(mains.length, j -> mains[j] >= 0);
    List<Run> runs =
        workers.map(
            CHAINS,
            c ->
                new Run(
                    new Chain(
                        pool, prior, correlates, starts.get(c), RandomNumbers.childSeed(seed, c)),
                    periods,
                    variables,
                    Indices.take(mains, variables)));
    Inclusion result;
    do {
      workers.forEach(
          CHAINS, c -> IntStream.range(0, leastBatches).forEach(batch -> runs.get(c).batch()));
      result = summary(runs, variables, mains.length);
    } while (result.error() > GOOD_ERROR
        && runs.get(0).batches.size()
            < MOST_BATCHES * Math.min(4, Math.pow(result.error() / GOOD_ERROR, 2)));
    return result;
  }

  /** The sweeps between two visits. They are fixed before the run, which keeps it exact. */
  private int period(int site, double[] frequencies) {
    double on = pool.filled(site, frequencies);
    double doubt = Math.min(on, 1 - on);
    return wide(site) || doubt < 0.03 ? RARE_VISITS : doubt < 0.12 ? RARE_VISITS / 2 : 1;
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
          Indices.where(variables.length, v -> correlates.nearDuplicates(variables[v]).length > 0);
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
      for (int sweep = 0; sweep < BATCH_SWEEPS; sweep++) {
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
      List<int[]> latest = states.subList(states.size() - BATCH_SWEEPS, states.size());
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
