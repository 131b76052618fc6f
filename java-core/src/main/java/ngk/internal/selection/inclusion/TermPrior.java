package ngk.internal.selection.inclusion;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The prior of a chain's terms, kept up to date as they come and go. A term's odds are its rate,
 * over the number of variables that are in for each of its variables after the first, times the
 * {@link VariablePrior}'s odds of any variable that it brings in, times the share of its size.
 */
final class TermPrior {
  /** The dilution's 1 − r² is raised by this, since spectra may need columns that nearly agree. */
  private static final double LEAST_NOVELTY = 0.005;

  private final TermPool pool;
  private final VariablePrior prior;
  private final double[] logRates;
  private final int[] orders;
  private final int[] ownSizes;
  private final Correlates correlates;
  private final int[][] close;
  private final int[] held;
  private final int[] inGroup;
  private final int[] ofSize = new int[VarianceLevels.RATIOS.size()];
  private final double[] logShares = new double[VarianceLevels.RATIOS.size()];
  private int members;
  private int groupsIn;
  private int order;
  private int sized;

  TermPrior(TermPool pool, VariablePrior prior, Correlates correlates) {
    this.correlates = correlates;
    this.close = new int[prior.groupOf().length][];
    this.pool = pool;
    this.prior = prior;
    this.logRates = Vectors.of(pool.candidates().size(), pool::logRate);
    this.orders = pool.candidates().stream().mapToInt(CandidateTerm::order).toArray();
    this.ownSizes =
        pool.candidates().stream()
            .mapToInt(candidate -> candidate.fixedLevel().orElse(-1))
            .toArray();
    this.held = new int[prior.groupOf().length];
    this.inGroup = new int[prior.groupSizes().length];
    Arrays.stream(prior.forced()).forEach(j -> held[j] = 1);
    this.members = prior.forced().length;
    count(0, 0);
  }

  int[] forced() {
    return prior.forced();
  }

  boolean holds(int variable) {
    return held[variable] > 0;
  }

  /** The log prior odds of adding a candidate, at any of its sizes. */
  double logOdds(int candidate) {
    double odds = enter(candidate);
    leave(candidate);
    return odds;
  }

  /** The log of the share of those odds that goes to one size. */
  double logShare(int candidate, int size) {
    if (ownSizes[candidate] < 0) {
      return logShares[size];
    }
    double sum = 0;
    for (int draw = 0; draw < pool.variables(candidate).length; draw++) {
      sum += logShareAfter(ownSizes[candidate], draw);
    }
    return sum;
  }

  private double logShareAfter(int size, int draws) {
    return Math.log(
        (ofSize[size] + draws + VarianceLevels.PRIOR_COUNT)
            / (sized + draws + VarianceLevels.PRIOR_COUNT * ofSize.length));
  }

  /** Adds a candidate, and returns the change in the log prior. */
  double add(int candidate, int size) {
    double change = enter(candidate) + logShare(candidate, size);
    count(candidate, size, 1);
    return change;
  }

  /** Takes a candidate out, and returns the change in the log prior. */
  double remove(int candidate, int size) {
    count(candidate, size, -1);
    leave(candidate);
    return -logOdds(candidate) - logShare(candidate, size);
  }

  private void count(int candidate, int size, int change) {
    boolean own = ownSizes[candidate] >= 0;
    count(
        own ? ownSizes[candidate] : size, own ? change * pool.variables(candidate).length : change);
  }

  private void count(int size, int change) {
    ofSize[size] += change;
    sized += change;
    Arrays.setAll(logShares, s -> logShareAfter(s, 0));
  }

  /** Each variable of a term after its first divides the odds by the number of variables in. */
  private double logInteractionPenalty() {
    return order == 0 ? 0 : order * Math.log(members);
  }

  /** A dilution prior: each twin that is in, at correlation r, multiplies the odds by 1 − r². */
  private double dilution(int variable) {
    if (close[variable] == null) {
      close[variable] = correlates.nearDuplicates(variable);
    }
    double sum = 0;
    for (int other : close[variable]) {
      sum +=
          held[other] > 0
              ? Math.log(LEAST_NOVELTY + 1 - Math.pow(correlates.between(variable, other), 2))
              : 0;
    }
    return sum;
  }

  private double enter(int candidate) {
    double change = logRates[candidate] + logInteractionPenalty();
    for (int j : pool.variables(candidate)) {
      if (held[j]++ == 0) {
        int group = prior.groupOf()[j];
        change += prior.logOdds(j, inGroup[group], groupsIn) + dilution(j);
        groupsIn += inGroup[group]++ == 0 ? 1 : 0;
        members++;
      }
    }
    order += orders[candidate];
    return change - logInteractionPenalty();
  }

  private void leave(int candidate) {
    for (int j : pool.variables(candidate)) {
      if (--held[j] == 0) {
        groupsIn -= --inGroup[prior.groupOf()[j]] == 0 ? 1 : 0;
        members--;
      }
    }
    order -= orders[candidate];
  }
}
