package ngk.internal.model.family;

import java.util.List;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What is reported of a person's survival up to a time. It is the probability of no event by then,
 * or with competing causes the cumulative incidence of each. Or else it is the restricted mean,
 * which is the expected time without any event until then.
 */
public record Horizon(double time, boolean restrictedMean) {
  /**
   * The steps of a baseline are merged into at most this many periods, which changes a result by
   * about 1e-5.
   */
  private static final int MOST_PERIODS = 200;

  /** Whether there is an output for each of so many causes, and not one for all. */
  public boolean byCause(int causes) {
    return !restrictedMean && causes > 1;
  }

  /** The outputs by rows, given each cause's log risks and each row's stratum. */
  public double[][] outputs(Hazards hazards, double[][] eta, int[] strata) {
    if (!restrictedMean && eta.length == 1) {
      return new double[][] {Matrices.flatten(hazards.survival(eta, strata, new double[] {time}))};
    }
    double[][] outputs = Matrices.zeros(byCause(eta.length) ? eta.length : 1, strata.length);
    for (int[] rows : Ranks.members(strata)) {
      Periods periods = new Periods(hazards.steps(strata[rows[0]]));
      for (int i : rows) {
        for (int o = 0; o < outputs.length; o++) {
          outputs[o][i] =
              (restrictedMean ? periods.firstStart : 0)
                  + Vectors.sum(periods.terms(risks(eta, i), o)[0]);
        }
      }
    }
    return outputs;
  }

  /**
   * The derivatives of a weighted sum of one output in the jumps of the baseline hazards, as causes
   * by the steps of all strata. A jump lowers everything that comes after it, and adds to the
   * incidence of its own cause.
   */
  public double[][] slopesInJumps(
      Hazards hazards, double[][] eta, int[] strata, double[] weights, int output) {
    List<HazardSteps> steps = hazards.steps();
    double[][][] slopes = new double[eta.length][steps.size()][];
    // With one cause, survival is 1 less the incidence.
    double sign = restrictedMean || eta.length > 1 ? 1 : -1;
    for (int s = 0; s < steps.size(); s++) {
      int stratum = s;
      Periods periods = new Periods(steps.get(s));
      double[][] byPeriod = Matrices.zeros(eta.length, periods.widths.length);
      for (int i : Indices.where(strata.length, row -> strata[row] == stratum)) {
        periods.addSlopes(risks(eta, i), output, sign * weights[i], byPeriod);
      }
      for (int k = 0; k < eta.length; k++) {
        double[] ofCause = byPeriod[k];
        slopes[k][s] =
            Vectors.of(
                steps.get(s).times().length,
                step -> step < periods.steps ? ofCause[step / periods.stride] : 0);
      }
    }
    return Matrices.of(eta.length, k -> Matrices.flatten(slopes[k]));
  }

  private static double[] risks(double[][] eta, int row) {
    return Vectors.of(eta.length, k -> Links.exp(eta[k][row]));
  }

  /**
   * The follow-up of one stratum up to the horizon, in periods that each begin at a step of its
   * baseline.
   */
  private final class Periods {
    private final int steps;
    private final int stride;
    private final double firstStart;
    private final double[] widths;

    /**
     * For each period, each cause's baseline hazard in it, and the mean of its cumulative hazard
     * over it.
     */
    private final double[][] jumps;

    private final double[][] levels;

    Periods(HazardSteps baseline) {
      this.steps = baseline.countUpTo(time);
      this.stride = 1 + Math.max(0, steps - 1) / MOST_PERIODS;
      double[] starts =
          Vectors.of(
              steps + 1,
              step -> step == steps ? time : Vectors.clamp(baseline.times()[step], 0, time));
      this.firstStart = starts[0];
      this.widths = new double[(steps + stride - 1) / stride];
      int causes = baseline.jumps().length;
      this.jumps = Matrices.zeros(widths.length, causes);
      this.levels = Matrices.zeros(widths.length, causes);
      double[] totals = new double[causes];
      for (int step = 0; step < steps; step++) {
        int period = step / stride;
        double width = starts[step + 1] - starts[step];
        widths[period] += width;
        for (int k = 0; k < causes; k++) {
          jumps[period][k] += baseline.jumps()[k][step];
          totals[k] += baseline.jumps()[k][step];
          levels[period][k] +=
              width > 0 ? width / widths[period] * (totals[k] - levels[period][k]) : 0;
        }
      }
    }

    /**
     * For one person, what each period adds to the restricted mean or to a cause's incidence, and
     * the mean survival in it.
     */
    double[][] terms(double[] risks, int cause) {
      double[][] terms = Matrices.zeros(2, widths.length);
      double survival = 1;
      for (int p = 0; p < widths.length; p++) {
        if (restrictedMean) {
          terms[0][p] = widths[p] * Math.exp(-Vectors.dot(risks, levels[p]));
        } else {
          double hazard = Vectors.dot(risks, jumps[p]);
          double fall = -survival * Math.expm1(-hazard);
          terms[1][p] = hazard > 0 ? fall / hazard : survival;
          terms[0][p] = terms[1][p] * risks[cause] * jumps[p][cause];
          survival -= fall;
        }
      }
      return terms;
    }

    void addSlopes(double[] risks, int cause, double weight, double[][] slopes) {
      double[][] terms = terms(risks, cause);
      // This share of its own period comes after a jump, on average.
      double after = restrictedMean ? (stride + 1.0) / (2 * stride) : 0.5;
      double later = 0;
      for (int p = widths.length - 1; p >= 0; p--) {
        for (int k = 0; k < risks.length; k++) {
          slopes[k][p] +=
              weight * risks[k] * ((k == cause ? terms[1][p] : 0) - later - after * terms[0][p]);
        }
        later += terms[0][p];
      }
    }
  }
}
