package ngk.internal.model.family;

import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Tests proportional hazards for one term of a log risk. Each event gives a noisy estimate of the
 * term's coefficient at its time, and the score test asks whether these estimates drift with the
 * time's rank.
 *
 * @param times the times of the events
 * @param departures each event's scaled Schoenfeld residual, an estimate of the change in the
 *     coefficient
 * @param statistic χ² on one degree of freedom
 */
public record Schoenfeld(double[] times, double[] departures, double statistic) {
  /**
   * Runs the test. {@code eta} is the whole log risk of the cause, and {@code term} is the summand
   * of it that is tested.
   */
  public static Schoenfeld of(Times y, int cause, double[] weights, double[] eta, double[] term) {
    RiskSets sets = new RiskSets(y, cause, weights, eta);
    int[] ended = sets.ended();
    double[] times = Vectors.take(y.values(), ended);
    double[] eventWeights = Vectors.take(weights, ended);
    double[] centred = Vectors.centred(term);
    double[] means = sets.means(centred);
    double[] squares = sets.means(Vectors.times(centred, centred));
    double[] residuals = Vectors.plus(Vectors.take(centred, ended), -1, means);
    double[] information =
        Vectors.times(eventWeights, Vectors.plus(squares, -1, Vectors.times(means, means)));
    double total = Vectors.sum(information);
    if (!(total > 1e-10 * Vectors.dot(eventWeights, squares))) {
      return new Schoenfeld(times, new double[times.length], 0);
    }
    double[] ranks = Ranks.of(times).uniform();
    double[] drift = Vectors.shifted(ranks, -Vectors.weightedMean(ranks, information));
    double score = Vectors.dot(drift, Vectors.times(eventWeights, residuals));
    double variance = Vectors.dot(information, Vectors.times(drift, drift));
    return new Schoenfeld(
        times,
        Vectors.scaled(residuals, Vectors.sum(eventWeights) / total),
        variance > 1e-10 * total ? score * score / variance : 0);
  }

  public double pValue() {
    return ChiSquaredDistribution.of(1).survivalProbability(statistic);
  }
}
