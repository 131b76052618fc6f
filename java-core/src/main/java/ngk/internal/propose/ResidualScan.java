package ngk.internal.propose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.data.Moments;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.SetPrior;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * What the proposers know in one round.
 *
 * @param members the variables that are in, ascending
 * @param outsiders the other variables, those that show most in the residuals or their size first
 * @param signs for each variable, its best marginal test in any channel
 * @param entry the log prior odds of one more variable
 */
public record ResidualScan(
    Inputs inputs,
    Groups groups,
    int[] members,
    int[] outsiders,
    List<MarginalScan.Sign> signs,
    List<Residuals> residuals,
    double entry) {
  /** A variable in a pure interaction shows only in the size of the residuals. */
  public static ResidualScan of(
      MarginalScan scan,
      Inputs inputs,
      Groups groups,
      SetPrior prior,
      int[] members,
      List<Residuals> residuals) {
    MarginalScan.Sign[] best = new MarginalScan.Sign[inputs.variableCount()];
    double[] promise = new double[best.length];
    for (Residuals channel : residuals) {
      double[] scores = channel.standardised();
      double[] sizes =
          Vectors.of(scores.length, i -> Math.abs(scores[i]) / channel.precisions()[i]);
      Moments moments = Moments.of(sizes);
      List<MarginalScan.Sign> signs = scan.scan(scores);
      List<MarginalScan.Sign> spread =
          moments.norm() > 0
              ? scan.scan(Vectors.scaled(moments.unitLength(sizes), Math.sqrt(sizes.length)))
              : signs;
      for (int j = 0; j < best.length; j++) {
        promise[j] += signs.get(j).gain() + spread.get(j).gain();
        best[j] = best[j] == null || signs.get(j).gain() > best[j].gain() ? signs.get(j) : best[j];
      }
    }
    return new ResidualScan(
        inputs,
        groups,
        members,
        Indices.minus(Indices.largest(promise, best.length), members),
        List.of(best),
        residuals,
        prior.logOdds(members.length));
  }

  boolean isMember(int variable) {
    return Arrays.binarySearch(members, variable) >= 0;
  }

  /** The members, and then the most promising outsiders. */
  int[] pool(int count) {
    return Indices.join(members, Indices.first(outsiders, count));
  }

  /** The outsiders whose own effects show most. */
  public int[] strongest(int count) {
    return Indices.take(
        outsiders,
        Indices.largest(Vectors.of(outsiders.length, i -> signs.get(outsiders[i]).gain()), count));
  }

  /** The log prior odds of bringing a variable in; 0 for a member. */
  double logOdds(int variable) {
    return isMember(variable) ? 0 : entry;
  }

  /** About the log odds of adding a term of one feature, whose score statistic is given. */
  double logOdds(Form form, double statistic) {
    double odds = form.logRate() - form.order() * Math.log(Math.max(2, members.length));
    for (int j : form.variables()) {
      odds += logOdds(j);
    }
    return odds + (statistic - 1 - Math.log(Math.max(statistic, 1))) / 2 - 1;
  }

  /** The best of some terms, each at a site of its own. */
  List<List<Form>> best(Map<Form, Double> logOdds, int count) {
    return logOdds.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() > Tuning.LEAST_LOG_ODDS
                    && groups.together(entry.getKey().variables()))
        .sorted(Map.Entry.<Form, Double>comparingByValue().reversed())
        .limit(count)
        .map(entry -> List.of(entry.getKey()))
        .toList();
  }
}
