package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gibbs sampler over the terms of variables that are all known to be in. It asks what shape the
 * function has, where {@link Sampler} asks which variables it holds.
 */
public final class ShapeSampler {
  private static final int BURN_IN = 4;
  private static final int SWEEPS = 40;

  /** A site that is nearly always on or off is visited once in this many sweeps. */
  private static final int RARE_VISITS = 8;

  /** Each size of a term is this much less probable than the next smaller one. */
  private static final double SIZE_DECAY = 0.6;

  /** A candidate of more features than this could not be told from none at the smallest size. */
  private static final int NARROW = 3;

  /**
   * Sites that are filled with a common probability, which has a beta prior. So the more of a kind
   * are on offer, the more each must show.
   *
   * @param filled the prior's first shape, as a count of filled sites
   * @param empty its second shape, plus all but one of the sites of this kind
   */
  public record Kind(double filled, double empty) {
    double logOdds(int others) {
      return Math.log((filled + others) / (empty - others));
    }
  }

  private final TermPool pool;
  private final List<Kind> kinds;
  private final Evidence evidence;
  private final UniformRandomProvider random;
  private final int[] candidateAt;

  /** {@code kinds} has one for each site; the sites of a kind share one object. */
  public ShapeSampler(TermPool pool, List<Kind> kinds, long seed) {
    this.pool = pool;
    this.kinds = kinds;
    this.evidence = new Evidence(pool);
    this.random = RandomNumbers.stream(seed);
    this.candidateAt = new int[pool.siteCount()];
    Arrays.fill(candidateAt, -1);
  }

  /** For each sweep, each site's probability of being filled, given the other sites. */
  public List<double[]> run(Workers workers) {
    List<double[]> sweeps = new ArrayList<>();
    double[] latest = new double[candidateAt.length];
    boolean[] doubtful = new boolean[candidateAt.length];
    for (int sweep = -BURN_IN; sweep < SWEEPS; sweep++) {
      workers.checkCancelled();
      for (int site = 0; site < candidateAt.length; site++) {
        if (sweep < 0 || doubtful[site] || (sweep + site) % RARE_VISITS == 0) {
          latest[site] = visit(site);
          doubtful[site] |= sweep > -BURN_IN && sweep < 0 && Math.abs(latest[site] - 0.5) < 0.45;
        }
      }
      if (sweep >= 0) {
        sweeps.add(latest.clone());
      }
    }
    return sweeps;
  }

  @SuppressWarnings("ReferenceEquality") // Two kinds may have the same prior.
  private double visit(int site) {
    if (candidateAt[site] >= 0) {
      evidence.remove(candidateAt[site]);
      candidateAt[site] = -1;
    }
    Kind kind = kinds.get(site);
    int others = 0;
    for (int other = 0; other < candidateAt.length; other++) {
      others += candidateAt[other] >= 0 && kinds.get(other) == kind ? 1 : 0;
    }
    int first = pool.firstCandidate(site);
    int sizes = VarianceLevels.RATIOS.size();
    double[] odds = logOdds(first, pool.firstCandidate(site + 1) - first, kind.logOdds(others));
    double largest = Math.max(0, Vectors.max(odds));
    double[] weights = Vectors.map(odds, value -> Math.exp(value - largest));
    double total = Vectors.sum(weights) + Math.exp(-largest);
    double left = random.nextDouble() * total;
    for (int at = 0; at < weights.length && candidateAt[site] < 0; at++) {
      left -= weights[at];
      if (left < 0) {
        candidateAt[site] = first + at / sizes;
        evidence.add(candidateAt[site], at % sizes);
      }
    }
    return Vectors.sum(weights) / total;
  }

  /**
   * The log odds of each of a site's candidates at each size. The candidates share the prior by
   * rate.
   */
  private double[] logOdds(int first, int count, double ofSite) {
    int sizes = VarianceLevels.RATIOS.size();
    double[] rates = Vectors.of(count, f -> Math.exp(pool.candidates().get(first + f).logRate()));
    double[] odds = new double[count * sizes];
    for (int f = 0; f < count; f++) {
      double ofCandidate = ofSite + Math.log(rates[f] / Vectors.sum(rates) * (1 - SIZE_DECAY));
      int least = pool.width(first + f) > NARROW ? 1 : 0;
      double[] own =
          Vectors.of(
              sizes,
              size ->
                  size < least
                      ? Double.NEGATIVE_INFINITY
                      : ofCandidate + (size - least) * Math.log(SIZE_DECAY));
      evidence.addGains(first + f, own);
      System.arraycopy(own, 0, odds, f * sizes, sizes);
    }
    return odds;
  }
}
