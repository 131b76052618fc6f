package ngk.internal.model.family;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A drift over time in one term's log hazard ratio, which proportional hazards rule out. The term's
 * coefficient has the multiple θ of the time's centred rank added to it. The estimate of each
 * cause's θ is one Newton step from 0, and is averaged with 0 by the probability that there is a
 * drift.
 */
public final class HazardTrend {
  /**
   * The prior standard deviation of the change in a log hazard ratio from the first event to the
   * last, if it changes.
   */
  private static final double PRIOR_SD = 1.2;

  /** The posterior mean of a quantity's change, and its variance. */
  public record Shift(double mean, double variance) {}

  /**
   * For each cause and step, the jump times the centred rank, and the term's mean in the risk set.
   */
  private final double[][] drifts;

  private final double[][] means;
  private final List<Shift> thetas = new ArrayList<>();

  /** The term is scaled so that the comparison of interest changes it by 1. */
  public HazardTrend(Hazards hazards, Times y, double[] weights, double[][] eta, double[] term) {
    BaselineErrors baseline = new BaselineErrors(hazards, y, weights, eta);
    EventTimes steps = baseline.atRisk();
    double[] ranks = Ranks.of(steps.times()).uniform();
    this.means = baseline.means(term);
    double[][] squares = baseline.means(Vectors.times(term, term));
    this.drifts = new double[eta.length][];
    for (int k = 0; k < eta.length; k++) {
      int cause = k;
      double[] information =
          Vectors.of(
              ranks.length,
              j ->
                  baseline.jumps()[cause][j] > 0
                      ? baseline.events(cause, j)
                          * Math.max(0, squares[cause][j] - Math.pow(means[cause][j], 2))
                      : 0);
      double[] centred =
          Vectors.shifted(
              ranks,
              -Vectors.dot(ranks, information) / (Vectors.sum(information) + Double.MIN_NORMAL));
      double score = 0;
      for (int i : Indices.where(term.length, row -> y.events()[row] == cause + 1)) {
        int step = steps.to()[i] - 1;
        score +=
            step < steps.from()[i] ? 0 : weights[i] * centred[step] * (term[i] - means[k][step]);
      }
      drifts[k] = Vectors.times(baseline.jumps()[k], centred);
      thetas.add(averaged(score, Vectors.dot(information, Vectors.times(centred, centred))));
    }
  }

  /** The posterior of θ, when a drift is as probable as none beforehand. */
  private static Shift averaged(double score, double information) {
    double variance = 1 / (information + 1 / (PRIOR_SD * PRIOR_SD));
    double mean = variance * score;
    double probability =
        Links.logistic(mean * score / 2 + Math.log(Math.sqrt(variance) / PRIOR_SD));
    return new Shift(
        probability * mean, probability * (variance + (1 - probability) * mean * mean));
  }

  /**
   * Each cause's derivative in θ of a quantity, given its derivatives in the jumps for people whose
   * term has one value.
   */
  public double[] slopes(double[][] slopesInJumps, double value) {
    return Vectors.of(
        drifts.length,
        k ->
            Vectors.dot(
                Vectors.times(slopesInJumps[k], drifts[k]),
                Vectors.map(means[k], mean -> value - mean)));
  }

  /** What the drift adds to a quantity that has these {@link #slopes}. */
  public Shift shift(double[] slopes) {
    return new Shift(
        Vectors.sum(Vectors.of(slopes.length, k -> slopes[k] * thetas.get(k).mean)),
        Vectors.sum(
            Vectors.of(slopes.length, k -> slopes[k] * slopes[k] * thetas.get(k).variance)));
  }
}
