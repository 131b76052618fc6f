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
  /** The number of sweeps of a short chain that looks for the best state. */
  private static final int PILOT_SWEEPS = 4;

  /** The number of sweeps that a long chain averages in one batch. */
  private static final int BATCH_SWEEPS = 12;

  /**
   * The chains stop after this many batches, or up to four times as many if the error is far too
   * large.
   */
  private static final int MOST_BATCHES = 20;

  /** The chains stop early once the Monte Carlo error is this small. */
  private static final double GOOD_ERROR = 0.06;

  /**
   * The number of sweeps between visits to a set of alternatives that nearly always, or nearly
   * never, has a term in the model.
   */
  private static final int RARE_VISITS = 6;

  /** In a large state, a term with these log odds settles its variables. */
  private static final double SETTLED_LOG_ODDS = 30;

  /** The number of sweeps between visits to a set whose variables are all settled. */
  private static final int SETTLED_VISITS = 60;

  /**
   * One chain starts from the pilot's best state, and one from the best state of {@link #rival}.
   */
  private static final int CHAINS = 2;

  /** The error allows for an unvisited state in which a chain would stay for this many sweeps. */
  private static final double UNSEEN_SWEEPS = 8;

  /** Each chain is cut into this many segments, whose differences give the Monte Carlo error. */
  public static final int STRETCHES = 5;

  /**
   * The result of a short chain.
   *
   * @param frequencies for each candidate of the pool, roughly how often it was included
   * @param start the log posterior at the start
   * @param settled the variables that a large state holds beyond all doubt; none for a small state
   */
  public record Pilot(State best, double[] frequencies, double start, int[] settled) {}

  private Modes modes() {
    return new Modes(pool, prior, correlates);
  }

  /**
   * Runs a short chain from a state. If that is empty and the rows are few, it also runs one from a
   * state with many terms, and returns the one that ends higher.
   */
  public Pilot pilot(State start, long seed) {
    Pilot plain = climbed(start, seed);
    if (!start.terms().isEmpty()) {
      return plain;
    }
    return modes()
        .dense()
        .filter(dense -> dense.logPosterior() > plain.best().logPosterior() - Modes.MOST_GAP)
        .map(dense -> climbed(dense, seed))
        .filter(other -> other.best().logPosterior() > plain.best().logPosterior())
        .map(other -> new Pilot(other.best(), other.frequencies(), plain.start(), other.settled()))
        .orElse(plain);
  }

  /** Runs a short chain, whose last sweep climbs to the nearest best state. */
  private Pilot climbed(State start, long seed) {
    Chain chain = new Chain(pool, prior, correlates, start, seed);
    State best = chain.state();
    double before = best.logPosterior();
    double[] frequencies = new double[pool.candidates().size()];
    // The strongest terms enter first, or weaker correlates would explain their effects between
    // them.
    int[] order =
        Indices.largest(chain.bestLogOdds(Indices.range(0, pool.setCount())), pool.setCount());
    double[] logOdds = new double[pool.setCount()];
    // A large state goes straight from the first sweep to the last.
    for (int sweep = 0;
        sweep <= PILOT_SWEEPS;
        sweep = chain.isLarge() ? Math.max(sweep + 1, PILOT_SWEEPS) : sweep + 1) {
      workers.checkCancelled();
      for (int set : order) {
        if ((sweep < 2 && !pool.isWide(set)) || sweep % 4 == 0 || period(set, frequencies) == 1) {
          Chain.Visit visit = chain.visit(set, sweep == PILOT_SWEEPS);
          logOdds[set] = visit.logOdds();
          double[] probabilities = visit.probabilities();
          for (int f = 0; f < probabilities.length; f++) {
            int candidate = pool.firstCandidate(set) + f;
            frequencies[candidate] =
                sweep == 0 ? probabilities[f] : (frequencies[candidate] + probabilities[f]) / 2;
          }
        }
      }
      best = chain.logPosterior() > best.logPosterior() ? chain.state() : best;
      chain.exchange();
    }
    int[] settled =
        Arrays.stream(chain.filledSets())
            .filter(set -> logOdds[set] > SETTLED_LOG_ODDS)
            .flatMap(set -> Arrays.stream(pool.sharedVariables(set)))
            .toArray();
    return new Pilot(
        best, frequencies, before, chain.isLarge() ? Indices.union(settled) : new int[0]);
  }

  /** Runs a short chain from the empty model, which may reach another mode. */
  public Pilot rival() {
    return climbed(State.EMPTY, 0);
  }

  /**
   * Averages over states, for longer if the chains are not yet precise. One chain starts from the
   * pilot's best state. The other starts from the {@link #rival}, but if one of the two states is
   * far more probable, both chains start from it.
   *
   * @param leastBatches how many batches each chain runs between two checks of the error
   * @param mainEffectSets for each variable, the number of the set that holds its main effects, or
   *     −1
   */
  public Inclusion run(Pilot pilot, int[] mainEffectSets, int leastBatches, long seed) {
    Pilot rival = rival();
    double lead = pilot.best().logPosterior() - rival.best().logPosterior();
    List<State> starts =
        List.of(
            lead > -Modes.MOST_GAP ? pilot.best() : rival.best(),
            lead < Modes.MOST_GAP ? rival.best() : pilot.best());
    List<Jump> jumps = jumps(lead < 0 ? rival.best() : pilot.best(), starts);
    int[] settled = Indices.common(pilot.settled(), rival.settled());
    int[] periods =
        IntStream.range(0, pool.setCount())
            .map(
                set ->
                    pool.isWithin(set, settled)
                        ? SETTLED_VISITS
                        : Math.min(
                            period(set, pilot.frequencies()), period(set, rival.frequencies())))
            .toArray();
    int[] variables = Indices.where(mainEffectSets.length, j -> mainEffectSets[j] >= 0);
    List<Run> runs =
        workers.map(
            CHAINS,
            c ->
                new Run(
                    new Chain(
                        pool, prior, correlates, starts.get(c), RandomNumbers.childSeed(seed, c)),
                    periods,
                    jumps,
                    variables,
                    Indices.take(mainEffectSets, variables)));
    // A sweep's cost grows with the square of the state's features.
    Chain first = runs.get(0).chain;
    double affordable =
        first.isLarge() ? Math.pow(Chain.LARGE_STATE / (double) first.width(), 2) : 4;
    Inclusion result;
    do {
      workers.forEach(
          CHAINS, c -> IntStream.range(0, leastBatches).forEach(batch -> runs.get(c).batch()));
      result = summary(runs, variables, mainEffectSets.length);
    } while (result.error() > GOOD_ERROR
        && runs.get(0).batches.size()
            < MOST_BATCHES * Math.min(affordable, Math.pow(result.error() / GOOD_ERROR, 2)));
    return result.with(Equivalents.of(jumps, pool, result.states()));
  }

  /** Returns the jumps from the best state to the chains' starts and to the other modes. */
  private List<Jump> jumps(State best, List<State> starts) {
    List<State> others = new ArrayList<>(starts);
    others.add(new Chain(pool, prior, correlates, State.EMPTY, 0).state());
    if (prior.isExperiment()) {
      modes().dense().ifPresent(others::add);
    }
    others.addAll(modes().substitutes(best));
    return Jump.between(best, others, pool);
  }

  /**
   * Returns the number of sweeps between two visits to a set. It is fixed before the run, which
   * keeps the chain exact.
   */
  private int period(int set, double[] frequencies) {
    double on = pool.filled(set, frequencies);
    double doubt = Math.min(on, 1 - on);
    return pool.isWide(set) || doubt < 0.03 ? RARE_VISITS : doubt < 0.12 ? RARE_VISITS / 2 : 1;
  }

  /**
   * Averages the chains. The Monte Carlo error is estimated from the root mean square, over the
   * segments, of the largest deviation among all variables. If half the largest gap between the
   * chains is more, it is used instead. The error is then raised to allow for unvisited states.
   */
  private static Inclusion summary(List<Run> runs, int[] variables, int count) {
    double[][] segments =
        runs.stream()
            .flatMap(run -> IntStream.range(0, STRETCHES).mapToObj(s -> run.mean(s, STRETCHES)))
            .toArray(double[][]::new);
    double[] first = runs.get(0).mean(0, 1);
    double[] means = Vectors.scaled(Vectors.plus(first, 1, runs.get(1).mean(0, 1)), 0.5);
    double[] probabilities = new double[count];
    Vectors.put(probabilities, variables, Vectors.map(means, mean -> Math.min(1, mean)));
    double[] largest = Vectors.of(segments.length, s -> largestGap(segments[s], means));
    double error =
        Math.sqrt(Vectors.sumOfSquares(largest) / (largest.length * (largest.length - 1.0)));
    return new Inclusion(
        probabilities,
        Math.hypot(
            Math.max(error, largestGap(first, means)),
            UNSEEN_SWEEPS / (CHAINS * runs.get(0).states.size())),
        runs.stream().flatMap(run -> run.states.stream()).toList(),
        List.of());
  }

  private static double largestGap(double[] a, double[] b) {
    return Math.max(0, Vectors.max(Vectors.map(Vectors.plus(a, -1, b), Math::abs)));
  }

  /**
   * The output of one chain. It averages a variable's conditional probabilities rather than its 0s
   * and 1s (Rao–Blackwellisation).
   */
  private final class Run {
    private final Chain chain;
    private final int[] periods;
    private final int[] variables;
    private final List<Jump> jumps;
    private final int[] exclusive;
    private final int[] mainEffectSets;
    private final List<double[]> batches = new ArrayList<>();
    private final List<int[]> states = new ArrayList<>();

    Run(Chain chain, int[] periods, List<Jump> jumps, int[] variables, int[] mainEffectSets) {
      int[] jumping = jumps.stream().flatMapToInt(jump -> jump.variables(pool)).toArray();
      this.variables = variables;
      this.jumps = jumps;
      this.exclusive =
          Indices.where(
              variables.length,
              v ->
                  periods[mainEffectSets[v]] == SETTLED_VISITS
                      || correlates.nearDuplicates(variables[v]).length > 0
                      || Indices.find(jumping, variables[v]) >= 0);
      this.chain = chain;
      this.periods = periods;
      this.mainEffectSets = mainEffectSets;
    }

    /** Returns the mean over one of several equal segments of the batches. */
    double[] mean(int segment, int segments) {
      double[][] segmentBatches =
          batches
              .subList(
                  segment * batches.size() / segments, (segment + 1) * batches.size() / segments)
              .toArray(new double[0][]);
      return Matrices.combine(
          segmentBatches,
          Vectors.filled(segmentBatches.length, 1.0 / segmentBatches.length),
          variables.length);
    }

    void batch() {
      double[] sums = new double[periods.length];
      int[] visits = new int[periods.length];
      for (int sweep = 0; sweep < BATCH_SWEEPS; sweep++) {
        workers.checkCancelled();
        for (int set = 0; set < periods.length; set++) {
          if ((states.size() + set) % periods[set] == 0) {
            Chain.Visit visit = chain.visit(set, false);
            sums[set] += visit.covered() ? 1 : Vectors.sum(visit.probabilities());
            visits[set]++;
          }
        }
        chain.exchange();
        jumps.forEach(jump -> chain.jump(jump.from(), jump.to()));
        states.add(chain.included());
      }
      double[] means =
          Vectors.of(
              mainEffectSets.length, v -> sums[mainEffectSets[v]] / visits[mainEffectSets[v]]);
      List<int[]> latest = states.subList(states.size() - BATCH_SWEEPS, states.size());
      // Near duplicates and rival modes exclude each other, so their probabilities must come from
      // the same sweeps to add up. A settled variable may have had no visit in this batch.
      for (int v : exclusive) {
        means[v] =
            latest.stream().filter(state -> Arrays.binarySearch(state, variables[v]) >= 0).count()
                / (double) latest.size();
      }
      batches.add(means);
    }
  }
}
