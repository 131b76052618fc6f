package ngk.internal.model.family;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.EventTimes;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * The uncertainty of the baseline hazards. Each jump h is a number of events d over the total risk
 * R of the rows at risk. So given the log risks it has a gamma distribution with the variance h²/d,
 * and it falls in proportion as R rises. Arrays are causes by the steps of all strata, or by rows.
 */
public final class BaselineErrors {
  private final List<HazardSteps> steps;
  private final EventTimes atRisk;
  private final double[] weights;
  private final double[][] risks;
  private final double[][] totals;
  private final double[][] jumps;

  /**
   * The rows are those to which the hazards were fitted, or a sample of them with weights that
   * stand for all.
   */
  public BaselineErrors(Hazards hazards, Times y, double[] weights, double[][] eta) {
    this.steps = hazards.steps();
    this.atRisk = EventTimes.at(Matrices.of(steps.size(), s -> steps.get(s).times()), y);
    this.weights = weights;
    this.risks = risks(eta);
    this.totals = Matrices.of(eta.length, k -> atRisk.overRowsAtRisk(risks[k]));
    this.jumps =
        Matrices.of(
            eta.length,
            k -> Matrices.flatten(Matrices.of(steps.size(), s -> steps.get(s).jumps()[k])));
  }

  private double[][] risks(double[][] eta) {
    return Matrices.of(eta.length, k -> Vectors.times(weights, Vectors.map(eta[k], Links::exp)));
  }

  EventTimes atRisk() {
    return atRisk;
  }

  double[][] jumps() {
    return jumps;
  }

  /** The mean of a value in each step's risk set, in which rows count by their risks. */
  double[][] means(double[] values) {
    return Matrices.of(
        risks.length,
        k -> {
          double[] sums = atRisk.overRowsAtRisk(Vectors.times(risks[k], values));
          return Vectors.of(sums.length, j -> totals[k][j] > 0 ? sums[j] / totals[k][j] : 0);
        });
  }

  /** A step at which no row of a sample is at risk counts as one event. */
  double events(int cause, int step) {
    double events = jumps[cause][step] * totals[cause][step];
    return events > 0 ? events : 1;
  }

  /** What the baselines add to a quantity that has these derivatives in their jumps. */
  public Family.Profiled of(double[][] slopes) {
    double variance = 0;
    double[][] byRow = new double[jumps.length][];
    for (int k = 0; k < jumps.length; k++) {
      int cause = k;
      double[] inLogs = Vectors.times(slopes[k], jumps[k]);
      variance +=
          Vectors.sum(Vectors.of(inLogs.length, j -> inLogs[j] * inLogs[j] / events(cause, j)));
      double[] perRisk =
          Vectors.of(inLogs.length, j -> totals[cause][j] > 0 ? -inLogs[j] / totals[cause][j] : 0);
      byRow[k] = Vectors.times(risks[k], atRisk.overTimesAtRisk(perRisk));
    }
    return new Family.Profiled(byRow, variance);
  }

  /**
   * What each jump is multiplied by if these rows have other log risks. Where none is at risk, the
   * last multiplier holds.
   */
  public double[][] multipliers(double[][] eta) {
    double[][] others = risks(eta);
    return Matrices.of(
        eta.length,
        k -> {
          double[] ratios = atRisk.overRowsAtRisk(others[k]);
          double last = 1;
          for (int j = 0; j < ratios.length; j++) {
            last = ratios[j] > 0 ? totals[k][j] / ratios[j] : last;
            ratios[j] = last;
          }
          return ratios;
        });
  }

  /** A draw of the hazards, given the {@link #multipliers} of a draw of the log risks. */
  public Hazards drawn(double[][] multipliers, UniformRandomProvider random) {
    double[][] drawn =
        Matrices.of(
            jumps.length,
            k ->
                Vectors.of(
                    jumps[k].length,
                    j ->
                        jumps[k][j] > 0
                            ? jumps[k][j]
                                * multipliers[k][j]
                                * AhrensDieterMarsagliaTsangGammaSampler.of(
                                        random, events(k, j), 1 / events(k, j))
                                    .sample()
                            : 0));
    return Hazards.of(
        IntStream.range(0, steps.size())
            .mapToObj(
                s ->
                    new HazardSteps(
                        steps.get(s).times(),
                        Matrices.columns(
                            drawn, Indices.range(atRisk.starts()[s], atRisk.starts()[s + 1]))))
            .toList());
  }
}
