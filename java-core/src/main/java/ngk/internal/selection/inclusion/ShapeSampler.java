package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gibbs sampler over the terms of variables that are all known to be included. It estimates the
 * shape of the function, whereas {@link Sampler} selects its variables.
 */
public final class ShapeSampler {
  private static final int BURN_IN = 4;
  private static final int SWEEPS = 40;

  /**
   * A set of alternatives that nearly always, or nearly never, has a term in the model is visited
   * once in this many sweeps.
   */
  private static final int RARE_VISITS = 8;

  /** The prior probability of each variance level is this multiple of the next smaller level's. */
  private static final double LEVEL_DECAY = 0.6;

  /**
   * A candidate with more features than this skips the smallest variance level, at which it could
   * not be told from no term.
   */
  private static final int NARROW = 3;

  /**
   * The beta-binomial prior of the sets of alternatives of one kind. A set is filled if one of its
   * terms is included, and all sets of a kind are filled with a common probability. The more sets a
   * kind has, the more evidence each needs.
   *
   * @param filled the beta prior's first shape parameter, a pseudo-count of filled sets
   * @param empty the beta prior's second shape parameter, plus the number of sets of this kind,
   *     minus 1
   */
  public record Kind(double filled, double empty) {
    /** The prior probability that a set of this kind is filled, given the kinds of all sets. */
    @SuppressWarnings("ReferenceEquality") // Two kinds may have the same prior.
    public double priorProbability(List<Kind> kinds) {
      long sets = kinds.stream().filter(kind -> kind == this).count();
      return filled / (filled + empty - (sets - 1));
    }

    double logOdds(int others) {
      return Math.log((filled + others) / (empty - others));
    }
  }

  private final TermPool pool;
  private final List<Kind> kinds;
  private final Evidence evidence;
  private final UniformRandomProvider random;
  private final int[] candidateAt;

  /**
   * {@code kinds} has an entry for each set of alternatives. The sets of one kind share one object.
   */
  public ShapeSampler(TermPool pool, List<Kind> kinds, long seed) {
    this.pool = pool;
    this.kinds = kinds;
    this.evidence = new Evidence(pool);
    this.random = RandomNumbers.stream(seed);
    this.candidateAt = new int[pool.setCount()];
    Arrays.fill(candidateAt, -1);
  }

  /** Returns, for each sweep, each set's probability of being filled given the other sets. */
  public List<double[]> run(Workers workers) {
    List<double[]> sweeps = new ArrayList<>();
    double[] latest = new double[candidateAt.length];
    boolean[] uncertain = new boolean[candidateAt.length];
    for (int sweep = -BURN_IN; sweep < SWEEPS; sweep++) {
      workers.checkCancelled();
      for (int set = 0; set < candidateAt.length; set++) {
        if (sweep < 0 || uncertain[set] || (sweep + set) % RARE_VISITS == 0) {
          latest[set] = visit(set);
          uncertain[set] |= sweep > -BURN_IN && sweep < 0 && Math.abs(latest[set] - 0.5) < 0.45;
        }
      }
      if (sweep >= 0) {
        sweeps.add(latest.clone());
      }
    }
    return sweeps;
  }

  @SuppressWarnings("ReferenceEquality") // Two kinds may have the same prior.
  private double visit(int set) {
    if (candidateAt[set] >= 0) {
      evidence.remove(candidateAt[set]);
      candidateAt[set] = -1;
    }
    Kind kind = kinds.get(set);
    int others = 0;
    for (int other = 0; other < candidateAt.length; other++) {
      others += candidateAt[other] >= 0 && kinds.get(other) == kind ? 1 : 0;
    }
    int first = pool.firstCandidate(set);
    int levels = VarianceLevels.RATIOS.size();
    double[] odds = logOdds(first, pool.firstCandidate(set + 1) - first, kind.logOdds(others));
    double largest = Math.max(0, Vectors.max(odds));
    double[] weights = Vectors.map(odds, value -> Math.exp(value - largest));
    double total = Vectors.sum(weights) + Math.exp(-largest);
    double left = random.nextDouble() * total;
    for (int at = 0; at < weights.length && candidateAt[set] < 0; at++) {
      left -= weights[at];
      if (left < 0) {
        candidateAt[set] = first + at / levels;
        evidence.add(candidateAt[set], at % levels);
      }
    }
    return Vectors.sum(weights) / total;
  }

  /**
   * Returns the log odds of each of a set's candidates at each variance level. The candidates
   * divide the set's prior odds in proportion to their rates.
   */
  private double[] logOdds(int first, int count, double setLogOdds) {
    int levels = VarianceLevels.RATIOS.size();
    double[] rates = Vectors.of(count, f -> Math.exp(pool.candidates().get(first + f).logRate()));
    double[] odds = new double[count * levels];
    for (int f = 0; f < count; f++) {
      double ofCandidate = setLogOdds + Math.log(rates[f] / Vectors.sum(rates) * (1 - LEVEL_DECAY));
      int least = pool.width(first + f) > NARROW ? 1 : 0;
      double[] byLevel =
          Vectors.of(
              levels,
              level ->
                  level < least
                      ? Double.NEGATIVE_INFINITY
                      : ofCandidate + (level - least) * Math.log(LEVEL_DECAY));
      evidence.addGains(first + f, byLevel);
      System.arraycopy(byLevel, 0, odds, f * levels, levels);
    }
    return odds;
  }
}
