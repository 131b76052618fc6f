package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Hazards;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * The probability of no event yet, averaged over the training rows with some variables held at
 * given values. Results are points by times.
 */
public record SurvivalCurves(
    JointPosterior posterior, List<Variable> variables, double[][] points, double[] times) {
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

  public double[][] values() {
    Model model = posterior.model();
    Hazards hazards = model.family().hazards();
    Population rows = Population.of(model).within(WORK / points.length, FEWEST_ROWS);
    return posterior
        .workers()
        .map(points.length, i -> curve(hazards, posterior.eta(held(rows, i)), rows))
        .toArray(new double[0][]);
  }

  private Rows held(Population rows, int point) {
    Rows held = rows.rowsWithOffsets();
    for (int v = 0; v < variables.size(); v++) {
      held = variables.get(v).holding(held, points[point][v]);
    }
    return held;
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
    Population few = Population.of(model).sample(Math.max(10, DRAWN_ROWS / points.length));
    Population training =
        Population.of(model, RowSampler.fair(model.training().rowCount(), BASELINE_ROWS));
    int n = training.count();
    Response response = model.training().response().rows(training.positions());
    List<double[][]> draws =
        posterior.draws(
            Rows.stacked(
                IntStream.rangeClosed(0, points.length)
                    .mapToObj(i -> i == 0 ? training.rowsWithOffsets() : held(few, i - 1))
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
                      points.length,
                      i -> {
                        int[] pointRows =
                            Indices.range(n + i * few.count(), n + (i + 1) * few.count());
                        return Vectors.map(
                            curve(hazards, Matrices.columns(eta, pointRows), few),
                            share -> Math.log(-Math.log(Vectors.clamp(share, 1e-300, 1 - 1e-12))));
                      });
                });
    double[][] critical =
        Matrices.of(
            points.length,
            i ->
                Vectors.of(
                    times.length,
                    t ->
                        model.criticalValue(level)
                            * Moments.of(Vectors.of(DRAWS, d -> logHazards.get(d)[i][t])).norm()
                            / Math.sqrt(DRAWS - 1.0)));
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
        Vectors.of(eta[0].length, i -> model.training().weights()[i] * gamma.sample());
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
