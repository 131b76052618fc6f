package ngk.internal.selection.search;

import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.propose.Residuals;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * What the data say of the monotone constraints. The search ignores them. Afterwards, each monotone
 * variable's residuals from the other terms are fitted by isotonic regression in both directions.
 *
 * @param caps for each variable, the highest inclusion probability that its constraint leaves it
 * @param contradicted the variables whose effects clearly go against their constraints somewhere
 */
public record Constraints(double[] caps, int[] contradicted) {
  private static final int BINS = 10;

  /** The share of true constraints that are called contradicted. */
  private static final double FALSE_ALARM = 0.005;

  /** The deviance by which the opposite direction must win for that alone to be a contradiction. */
  private static final double OPPOSITE = 12;

  /** The deviance that a monotone fit to noise gains at which it is as probable as not. */
  private static final double EVEN = 12;

  static Constraints of(Problem problem, WorkingModel fit, State best, Workers workers) {
    int[] variables = problem.monotone();
    List<double[]> gains =
        workers.map(
            variables.length, v -> gains(variables[v], problem.sign(variables[v]), fit, best));
    double[] caps = Vectors.filled(problem.columns().length, 1);
    Vectors.put(
        caps,
        variables,
        gains.stream()
            .mapToDouble(gain -> gain[1] > gain[0] ? 1 / (1 + Math.exp((EVEN - gain[0]) / 2)) : 1)
            .toArray());
    return new Constraints(
        caps,
        Indices.take(
            variables,
            Indices.where(
                variables.length,
                v -> {
                  double[] gain = gains.get(v);
                  return gain[1] - gain[0] > OPPOSITE
                      || gain[2] - gain[0]
                          > ChiSquaredDistribution.of(Math.max(1, gain[3]))
                              .inverseSurvivalProbability(FALSE_ALARM);
                })));
  }

  /**
   * The deviance gained in the stated direction, in the opposite one and without a constraint, and
   * the last one's degrees of freedom.
   */
  private static double[] gains(int variable, int sign, WorkingModel fit, State best) {
    List<State.Chosen> others =
        best.terms().stream()
            .filter(term -> Indices.find(term.candidate().variables(), variable) < 0)
            .toList();
    Residuals residuals =
        (others.size() == best.terms().size()
                ? fit
                : fit.refitted(new State(others, 0).covariance()))
            .residuals();
    Column column = fit.sample().inputs().column(variable);
    int[] rows = column.observedRows();
    double[] shares = Ranks.of(Vectors.take(column.values(), rows)).uniform();
    double[][] bins = Matrices.zeros(2, BINS);
    for (int i = 0; i < rows.length; i++) {
      bins[0][(int) (BINS * shares[i])] +=
          sign * residuals.scores()[rows[i]] / Math.sqrt(residuals.dispersion());
      bins[1][(int) (BINS * shares[i])] += residuals.weights()[rows[i]];
    }
    double[][] filled = Matrices.columns(bins, Indices.where(BINS, b -> bins[1][b] > 0));
    double level = Math.pow(Vectors.sum(filled[0]), 2) / Vectors.sum(filled[1]);
    return new double[] {
      rising(filled[0], filled[1]) - level,
      rising(Vectors.scaled(filled[0], -1), filled[1]) - level,
      explained(filled[0], filled[1], filled[0].length) - level,
      filled[0].length - 1
    };
  }

  /** The sum of squares that a rising fit explains, by pooling adjacent violators. */
  private static double rising(double[] scores, double[] weights) {
    double[] sums = new double[scores.length];
    double[] sizes = new double[scores.length];
    int count = 0;
    for (int b = 0; b < scores.length; b++) {
      sums[count] = scores[b];
      sizes[count++] = weights[b];
      for (;
          count > 1 && sums[count - 2] / sizes[count - 2] > sums[count - 1] / sizes[count - 1];
          count--) {
        sums[count - 2] += sums[count - 1];
        sizes[count - 2] += sizes[count - 1];
      }
    }
    return explained(sums, sizes, count);
  }

  private static double explained(double[] scores, double[] weights, int count) {
    return Vectors.sum(Vectors.of(count, b -> scores[b] * scores[b] / weights[b]));
  }
}
