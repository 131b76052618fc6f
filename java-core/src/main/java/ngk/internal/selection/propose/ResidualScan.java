package ngk.internal.selection.propose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Moments;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.VariablePrior;

/**
 * The residuals of the best model so far, and each variable's association with them. The proposers
 * work from this scan.
 *
 * @param included the included variables, ascending
 * @param excluded the other variables, starting with those most associated with the residuals or
 *     their absolute values
 * @param tests for each variable, its best marginal test in any regression
 * @param entry the log prior odds of one more variable
 */
public record ResidualScan(
    MarginalScan marginal,
    Inputs inputs,
    Groups groups,
    int[] included,
    int[] excluded,
    List<MarginalScan.Test> tests,
    List<Residuals> residuals,
    double entry) {
  /** A product or rule is proposed if its rough log odds exceed this. */
  static final double LEAST_LOG_ODDS = -6;

  /** The most terms that a proposer returns in one round. */
  private static final int MOST_PROPOSED = 30;

  /**
   * Tests the residuals and their absolute values, since a variable in a pure interaction affects
   * only the residuals' spread.
   */
  public static ResidualScan of(
      MarginalScan scan,
      Inputs inputs,
      Groups groups,
      VariablePrior prior,
      int[] included,
      List<Residuals> residuals) {
    MarginalScan.Test[] best = new MarginalScan.Test[inputs.variableCount()];
    double[] totalGains = new double[best.length];
    for (Residuals regression : residuals) {
      double[] scores = regression.standardised();
      double[] absolute =
          Vectors.of(scores.length, i -> Math.abs(scores[i]) / regression.precisions()[i]);
      Moments moments = Moments.of(absolute);
      List<MarginalScan.Test> tests = scan.scan(scores);
      List<MarginalScan.Test> spread =
          moments.norm() > 0
              ? scan.scan(Vectors.scaled(moments.unitLength(absolute), Math.sqrt(absolute.length)))
              : tests;
      for (int j = 0; j < best.length; j++) {
        totalGains[j] += tests.get(j).gain() + spread.get(j).gain();
        best[j] = best[j] == null || tests.get(j).gain() > best[j].gain() ? tests.get(j) : best[j];
      }
    }
    return new ResidualScan(
        scan,
        inputs,
        groups,
        included,
        Indices.minus(Indices.largest(totalGains, best.length), included),
        List.of(best),
        residuals,
        prior.logOdds(included.length));
  }

  boolean isIncluded(int variable) {
    return Arrays.binarySearch(included, variable) >= 0;
  }

  /** Returns the included variables, and then the {@code count} most promising excluded ones. */
  int[] pool(int count) {
    return Indices.join(included, Indices.first(excluded, count));
  }

  /** Returns the excluded variables with the strongest evidence of a main effect. */
  public int[] strongest(int count) {
    return Indices.take(
        excluded,
        Indices.largest(Vectors.of(excluded.length, i -> tests.get(excluded[i]).gain()), count));
  }

  /** Returns the log prior odds of including a variable, or 0 if it is already included. */
  double logOdds(int variable) {
    return isIncluded(variable) ? 0 : entry;
  }

  /**
   * Approximates the log odds of adding a term of one feature, whose score statistic is s. Its log
   * Bayes factor is (s − 1 − log s)/2 at the best variance, and about 1 less averaged over the
   * variances.
   */
  double logOdds(CandidateTerm candidate, double statistic) {
    double odds = candidate.logRate() - candidate.order() * Math.log(Math.max(2, included.length));
    for (int j : candidate.variables()) {
      odds += logOdds(j);
    }
    return odds + (statistic - 1 - Math.log(Math.max(statistic, 1))) / 2 - 1;
  }

  /** Returns the best of some terms, each alone in its set of alternatives. */
  List<List<CandidateTerm>> best(Map<CandidateTerm, Double> logOdds) {
    return logOdds.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() > LEAST_LOG_ODDS && groups.together(entry.getKey().variables()))
        .sorted(Map.Entry.<CandidateTerm, Double>comparingByValue().reversed())
        .limit(MOST_PROPOSED)
        .map(entry -> List.of(entry.getKey()))
        .toList();
  }
}
