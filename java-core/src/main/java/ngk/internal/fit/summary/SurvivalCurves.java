package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Hazards;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * The probability of no event yet, averaged over the people under each of some changes. Each person
 * keeps their stratum, offset and random effects. Results are changes by times.
 */
public final class SurvivalCurves {
  /** The budget of multiplications for the curves at all points. */
  private static final double WORK = 6e8;

  private static final int FEWEST_ROWS = 100;
  private static final int DRAWS = 200;

  /** The number of rows in a draw, which is divided between the points. */
  private static final int DRAWN_ROWS = 600;

  /** The most rows from which a draw's baseline hazard is found. */
  private static final int BASELINE_ROWS = 1000;

  /** Pointwise confidence limits. */
  public record Band(double[][] lower, double[][] upper) {}

  private final JointPosterior posterior;
  private final Estimator estimator;
  private final List<Change> changes;
  private final double[] times;

  /** All the changes set the same variables. */
  public SurvivalCurves(StoredRows stored, List<Change> changes, double[] times) {
    this.posterior = stored.posterior();
    this.estimator = new Estimator(stored, changes, Optional.empty(), Scale.reported(posterior));
    this.changes = changes;
    this.times = times;
  }

  public double[][] values() {
    Model model = posterior.model();
    Hazards hazards = model.family().hazards();
    Population people = Population.of(model).within(WORK / changes.size(), FEWEST_ROWS);
    return posterior
        .workers()
        .map(
            changes.size(),
            i -> curve(hazards, estimator.eta(people, changes.get(i), true), people))
        .toArray(new double[0][]);
  }

  private double[] curve(Hazards hazards, double[][] eta, Population rows) {
    Times response = (Times) posterior.model().training().response();
    int[] strata = Arrays.stream(rows.positions()).map(response::stratum).toArray();
    return Matrices.combine(hazards.survival(eta, strata, times), rows.weights(), times.length);
  }

  /**
   * A band around some {@link #values}, symmetric in the log of the cumulative hazard. Each draw of
   * the log risks gets a baseline hazard of its own, from rows with Bayesian bootstrap weights. So
   * the band holds both errors, and allows for how they offset each other.
   */
  public Band band(double[][] values, double level) {
    Model model = posterior.model();
    Population few = Population.of(model).sample(Math.max(10, DRAWN_ROWS / changes.size()));
    Population training =
        Population.ofRows(model, RowSampler.fair(model.training().rowCount(), BASELINE_ROWS));
    int n = training.count();
    Response response = model.training().response().rows(training.positions());
    List<double[][]> draws =
        posterior.draws(
            Rows.stacked(
                IntStream.rangeClosed(0, changes.size())
                    .mapToObj(
                        i ->
                            i == 0 ? training.individuals() : changes.get(i - 1).applied(few, true))
                    .toList()),
            DRAWS,
            0);
    List<double[][]> logHazards =
        posterior
            .workers()
            .map(
                DRAWS,
                d -> {
                  double[][] eta = Matrices.of(draws.size(), k -> draws.get(k)[d]);
                  Hazards hazards =
                      baseline(response, Matrices.columns(eta, Indices.range(0, n)), d);
                  return Matrices.of(
                      changes.size(),
                      i -> {
                        int[] pointRows =
                            Indices.range(n + i * few.count(), n + (i + 1) * few.count());
                        return Vectors.map(
                            curve(hazards, Matrices.columns(eta, pointRows), few),
                            share -> Math.log(-Math.log(Vectors.clamp(share, 1e-300, 1 - 1e-12))));
                      });
                });
    double people = Vectors.sum(Population.of(model).headcounts());
    double[][] critical =
        Matrices.of(
            changes.size(),
            i ->
                Vectors.of(
                    times.length,
                    t -> {
                      double drawn =
                          Moments.of(Vectors.of(DRAWS, d -> logHazards.get(d)[i][t])).norm()
                              / Math.sqrt(DRAWS - 1.0);
                      // The sampled rows may hold no event yet. The error is then that of the log
                      // of a Poisson count.
                      double error =
                          drawn > 0
                              ? drawn
                              : 1 / Math.sqrt(Math.max(1, people * (1 - values[i][t])));
                      return estimator.criticalValue(level) * error;
                    }));
    return new Band(moved(values, critical, 1), moved(values, critical, -1));
  }

  /**
   * One draw's baseline hazard, from a sample of the training rows. If the sample represents more
   * rows, its bootstrap weights vary less.
   */
  private Hazards baseline(Response response, double[][] eta, int draw) {
    Model model = posterior.model();
    double share = model.coverage() * eta[0].length / model.training().rowCount();
    var gamma =
        AhrensDieterMarsagliaTsangGammaSampler.of(RandomNumbers.stream(draw), 1 / share, share);
    double[] weights =
        Vectors.of(
            eta[0].length,
            i -> model.training().weights()[i] * model.representation().rows()[i] * gamma.sample());
    return model.family().completed(response, weights, eta).hazards();
  }

  private static double[][] moved(double[][] values, double[][] critical, double sign) {
    return Matrices.of(
        values.length,
        i ->
            Vectors.of(
                values[i].length,
                t -> Math.pow(Math.min(1, values[i][t]), Math.exp(sign * critical[i][t]))));
  }
}
