package ngk.internal.fit.summary;

import java.util.List;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Times;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.BaselineErrors;
import ngk.internal.model.family.Hazards;
import ngk.internal.model.inference.Chunks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Joint posterior draws of some rows' log risks and of the baseline hazards. Each draw of the log
 * risks gets hazards of its own, so the draws hold both errors and allow for how they offset each
 * other.
 */
public final class SurvivalDraws {
  /** The number of draws from which a band is found. */
  private static final int BAND_DRAWS = 300;

  /** The most training rows through which the log risks move the baseline hazards. */
  private static final int BASELINE_ROWS = 700;

  /** Pointwise confidence limits. */
  public record Band(double[][] lower, double[][] upper) {}

  /** Turns one draw of the hazards and of the rows' log risks into probabilities. */
  @FunctionalInterface
  public interface Probabilities {
    double[][] of(Hazards hazards, double[][] eta);
  }

  private final Workers workers;
  private final long seed;
  private final BaselineErrors ofAll;
  private final BaselineErrors ofFew;
  private final int[] trainingPart;
  private final int[] askedPart;
  private final List<double[][]> draws;

  public SurvivalDraws(JointPosterior posterior, Rows rows, int count, long seed) {
    Model model = posterior.model();
    Hazards hazards = model.family().hazards();
    Dataset all = model.represented();
    this.workers = posterior.workers();
    this.seed = seed;
    this.trainingPart = RowSampler.fair(all.rowCount(), BASELINE_ROWS);
    this.askedPart = Indices.range(trainingPart.length, trainingPart.length + rows.count());
    Rows training = Population.ofRows(model, trainingPart).individuals();
    Times y = (Times) all.response();
    this.ofAll = new BaselineErrors(hazards, y, all.weights(), posterior.storedEta());
    this.ofFew =
        new BaselineErrors(
            hazards,
            y.rows(trainingPart),
            Vectors.take(all.weights(), trainingPart),
            posterior.eta(training));
    this.draws =
        posterior.draws(Rows.stacked(List.of(training, posterior.filled(rows))), count, seed);
  }

  /** Draws that are enough for a {@link #band}. */
  public static SurvivalDraws forBands(JointPosterior posterior, Rows rows) {
    return new SurvivalDraws(posterior, rows, BAND_DRAWS, 0);
  }

  /** Some probabilities in one draw. */
  public double[][] draw(int draw, Probabilities probabilities) {
    workers.checkCancelled();
    double[][] eta = Matrices.of(draws.size(), k -> draws.get(k)[draw]);
    UniformRandomProvider random = RandomNumbers.stream(RandomNumbers.childSeed(seed, -1 - draw));
    return probabilities.of(
        ofAll.drawn(ofFew.multipliers(Matrices.columns(eta, trainingPart)), random),
        Matrices.columns(eta, askedPart));
  }

  /**
   * A band around some probabilities of no event, which is symmetric in the log of the cumulative
   * hazard and reaches {@code critical} standard deviations of the draws to each side.
   */
  public Band band(double[][] values, Probabilities probabilities, double critical) {
    int count = draws.get(0).length;
    double[] centre = logHazards(values);
    double[][] sums =
        new Chunks(Indices.range(0, count + 1))
            .sum(
                d -> {
                  double[] errors = Vectors.plus(logHazards(draw(d, probabilities)), -1, centre);
                  return new double[][] {errors, Vectors.times(errors, errors)};
                },
                workers);
    double[] reaches =
        Vectors.of(
            centre.length,
            i ->
                critical
                    * Math.sqrt(
                        Math.max(0, sums[1][i] - sums[0][i] * sums[0][i] / count) / (count - 1)));
    return new Band(moved(values, reaches, 1), moved(values, reaches, -1));
  }

  private static double[] logHazards(double[][] survival) {
    return Vectors.map(
        Matrices.flatten(survival),
        share -> Math.log(-Math.log(Vectors.clamp(share, 1e-300, 1 - 1e-12))));
  }

  private static double[][] moved(double[][] values, double[] reaches, double sign) {
    double[] flat = Matrices.flatten(values);
    return Matrices.split(
        Vectors.of(flat.length, i -> Math.pow(Math.min(1, flat[i]), Math.exp(sign * reaches[i]))),
        values.length);
  }
}
