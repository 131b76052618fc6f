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
 * The residuals of the best terms so far, and what each variable shows in them. The proposers read
 * it.
 *
 * @param included the variables that are in, ascending
 * @param excluded the other variables, those that show most in the residuals or their size first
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
  /** A product or rule is offered if its rough log odds exceed this. */
  static final double LEAST_LOG_ODDS = -6;

  /** The most terms that a proposer offers in one round. */
  private static final int MOST_OFFERED = 30;

  /** A variable in a pure interaction shows only in the size of the residuals. */
  public static ResidualScan of(
      MarginalScan scan,
      Inputs inputs,
      Groups groups,
      VariablePrior prior,
      int[] included,
      List<Residuals> residuals) {
    MarginalScan.Test[] best = new MarginalScan.Test[inputs.variableCount()];
    double[] promise = new double[best.length];
    for (Residuals regression : residuals) {
      double[] scores = regression.standardised();
      double[] sizes =
          Vectors.of(scores.length, i -> Math.abs(scores[i]) / regression.precisions()[i]);
      Moments moments = Moments.of(sizes);
      List<MarginalScan.Test> tests = scan.scan(scores);
      List<MarginalScan.Test> spread =
          moments.norm() > 0
              ? scan.scan(Vectors.scaled(moments.unitLength(sizes), Math.sqrt(sizes.length)))
              : tests;
      for (int j = 0; j < best.length; j++) {
        promise[j] += tests.get(j).gain() + spread.get(j).gain();
        best[j] = best[j] == null || tests.get(j).gain() > best[j].gain() ? tests.get(j) : best[j];
      }
    }
    return new ResidualScan(
        scan,
        inputs,
        groups,
        included,
        Indices.minus(Indices.largest(promise, best.length), included),
        List.of(best),
        residuals,
        prior.logOdds(included.length));
  }

  boolean isMember(int variable) {
    return Arrays.binarySearch(included, variable) >= 0;
  }

  /** The members, and then the most promising outsiders. */
  int[] pool(int count) {
    return Indices.join(included, Indices.first(excluded, count));
  }

  /** The outsiders whose own effects show most. */
  public int[] strongest(int count) {
    return Indices.take(
        excluded,
        Indices.largest(Vectors.of(excluded.length, i -> tests.get(excluded[i]).gain()), count));
  }

  /** The log prior odds of bringing a variable in; 0 for a member. */
  double logOdds(int variable) {
    return isMember(variable) ? 0 : entry;
  }

  /**
   * About the log odds of adding a term of one feature, whose score statistic is s. Its log Bayes
   * factor is (s − 1 − log s)/2 at the best variance, and about 1 less averaged over the variances.
   */
  double logOdds(CandidateTerm candidate, double statistic) {
    double odds = candidate.logRate() - candidate.order() * Math.log(Math.max(2, included.length));
    for (int j : candidate.variables()) {
      odds += logOdds(j);
    }
    return odds + (statistic - 1 - Math.log(Math.max(statistic, 1))) / 2 - 1;
  }

  /** The best of some terms, each at a site of its own. */
  List<List<CandidateTerm>> best(Map<CandidateTerm, Double> logOdds) {
    return logOdds.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() > LEAST_LOG_ODDS && groups.together(entry.getKey().variables()))
        .sorted(Map.Entry.<CandidateTerm, Double>comparingByValue().reversed())
        .limit(MOST_OFFERED)
        .map(entry -> List.of(entry.getKey()))
        .toList();
  }
}
