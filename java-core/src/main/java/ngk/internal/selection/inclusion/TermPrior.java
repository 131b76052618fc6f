package ngk.internal.selection.inclusion;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The prior of a chain's terms, updated as they are added and removed. A term's odds are the
 * product of its rate, the {@link VariablePrior}'s odds of each variable that it newly includes,
 * and the probability of its variance level. For each of the term's variables after the first, the
 * odds are divided by the number of included variables.
 */
final class TermPrior {
  /**
   * This value is added to the dilution prior's 1 − r², since spectra may need columns that nearly
   * agree.
   */
  private static final double DILUTION_FLOOR = 0.005;

  /**
   * In an experiment, the odds of a factor that acts only in interactions are multiplied by this.
   * Such factors are rare, and the many interactions of the inactive factors would otherwise fit
   * the noise.
   */
  private static final double WITHOUT_MAIN_EFFECT = 0.05;

  private final TermPool pool;
  private final VariablePrior prior;
  private final double[] logRates;
  private final int[] orders;
  private final int[] fixedLevels;
  private final Correlates correlates;
  private final int[][] close;
  private final int[] held;

  /** For each variable, the number of included terms that hold no other variable. */
  private final int[] heldAlone;

  private final int[] inGroup;
  private final int[] levelCounts = new int[VarianceLevels.RATIOS.size()];
  private final double[] logShares = new double[VarianceLevels.RATIOS.size()];
  private int includedCount;
  private int groupsIn;
  private int order;
  private int totalCount;

  TermPrior(TermPool pool, VariablePrior prior, Correlates correlates) {
    this.correlates = correlates;
    this.close = new int[prior.groupOf().length][];
    this.pool = pool;
    this.prior = prior;
    this.logRates = Vectors.of(pool.candidates().size(), pool::logRate);
    this.orders = pool.candidates().stream().mapToInt(CandidateTerm::order).toArray();
    this.fixedLevels =
        pool.candidates().stream()
            .mapToInt(candidate -> candidate.fixedLevel().orElse(-1))
            .toArray();
    this.held = new int[prior.groupOf().length];
    this.inGroup = new int[prior.groupSizes().length];
    Arrays.stream(prior.forced()).forEach(j -> held[j] = 1);
    this.heldAlone = held.clone();
    this.includedCount = prior.forced().length;
    count(0, 0);
  }

  int[] forced() {
    return prior.forced();
  }

  boolean holds(int variable) {
    return held[variable] > 0;
  }

  /** The log prior odds of adding a candidate, summed over its variance levels. */
  double logOdds(int candidate) {
    double odds = enter(candidate);
    leave(candidate);
    return odds;
  }

  /** Returns the log prior probability of one variance level, given that a candidate is added. */
  double logShare(int candidate, int level) {
    if (fixedLevels[candidate] < 0) {
      return logShares[level];
    }
    double sum = 0;
    for (int draw = 0; draw < pool.variables(candidate).length; draw++) {
      sum += logShareAfter(fixedLevels[candidate], draw);
    }
    return sum;
  }

  private double logShareAfter(int level, int draws) {
    return Math.log(
        (levelCounts[level] + draws + VarianceLevels.PRIOR_COUNT)
            / (totalCount + draws + VarianceLevels.PRIOR_COUNT * levelCounts.length));
  }

  /** Adds a candidate, and returns the change in the log prior. */
  double add(int candidate, int level) {
    double change = enter(candidate) + logShare(candidate, level);
    count(candidate, level, 1);
    return change;
  }

  /** Takes a candidate out, and returns the change in the log prior. */
  double remove(int candidate, int level) {
    count(candidate, level, -1);
    leave(candidate);
    return -logOdds(candidate) - logShare(candidate, level);
  }

  private void count(int candidate, int level, int change) {
    boolean fixed = fixedLevels[candidate] >= 0;
    count(
        fixed ? fixedLevels[candidate] : level,
        fixed ? change * pool.variables(candidate).length : change);
  }

  private void count(int level, int change) {
    levelCounts[level] += change;
    totalCount += change;
    Arrays.setAll(logShares, s -> logShareAfter(s, 0));
  }

  /**
   * Each variable of a term after its first divides the odds by the number of included variables.
   */
  private double logInteractionPenalty() {
    return order == 0 ? 0 : order * Math.log(includedCount);
  }

  /**
   * A dilution prior: each included near duplicate, at correlation r, multiplies the odds by 1 −
   * r².
   */
  private double dilution(int variable) {
    if (close[variable] == null) {
      close[variable] = correlates.nearDuplicates(variable);
    }
    double sum = 0;
    for (int other : close[variable]) {
      sum +=
          held[other] > 0
              ? Math.log(DILUTION_FLOOR + 1 - Math.pow(correlates.between(variable, other), 2))
              : 0;
    }
    return sum;
  }

  private double heredity(int variable) {
    return prior.isExperiment() && held[variable] > 0 && heldAlone[variable] == 0
        ? Math.log(WITHOUT_MAIN_EFFECT)
        : 0;
  }

  private double enter(int candidate) {
    double change = logRates[candidate] + logInteractionPenalty();
    for (int j : pool.variables(candidate)) {
      change -= heredity(j);
      heldAlone[j] += pool.variables(candidate).length == 1 ? 1 : 0;
      if (held[j]++ == 0) {
        int group = prior.groupOf()[j];
        change += prior.logOdds(j, inGroup[group], groupsIn) + dilution(j);
        groupsIn += inGroup[group]++ == 0 ? 1 : 0;
        includedCount++;
      }
      change += heredity(j);
    }
    order += orders[candidate];
    return change - logInteractionPenalty();
  }

  private void leave(int candidate) {
    for (int j : pool.variables(candidate)) {
      heldAlone[j] -= pool.variables(candidate).length == 1 ? 1 : 0;
      if (--held[j] == 0) {
        groupsIn -= --inGroup[prior.groupOf()[j]] == 0 ? 1 : 0;
        includedCount--;
      }
    }
    order -= orders[candidate];
  }
}
