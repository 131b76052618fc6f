package ngk.internal.fit.summary;

import java.util.List;
import java.util.Optional;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Hazards;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;

/**
 * The probability of no event yet, averaged over the people under each of some changes. Each person
 * keeps their stratum, offset and random effects. Results are changes by times.
 */
public final class SurvivalCurves {
  /** The budget of multiplications for the curves at all points. */
  private static final double WORK = 6e8;

  private static final int FEWEST_ROWS = 100;

  /** The number of rows in a draw, which is divided between the points. */
  private static final int DRAWN_ROWS = 600;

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
    Hazards hazards = estimator.withCorrectedHazards().hazards();
    Population people = Population.of(posterior.model()).within(WORK / changes.size(), FEWEST_ROWS);
    return posterior
        .workers()
        .map(
            changes.size(),
            i -> curve(hazards, estimator.eta(people, changes.get(i), true), people))
        .toArray(new double[0][]);
  }

  private double[] curve(Hazards hazards, double[][] eta, Population rows) {
    return Matrices.combine(
        hazards.survival(eta, rows.strata(), times), rows.weights(), times.length);
  }

  /** A pointwise band around some {@link #values}. */
  public SurvivalDraws.Band band(double[][] values, double level) {
    Population few =
        Population.of(posterior.model()).sample(Math.max(10, DRAWN_ROWS / changes.size()));
    Rows rows = Rows.stacked(changes.stream().map(change -> change.applied(few, true)).toList());
    return SurvivalDraws.forBands(posterior, rows)
        .band(
            values,
            (hazards, eta) ->
                Matrices.of(
                    changes.size(),
                    i ->
                        curve(
                            hazards,
                            Matrices.columns(
                                eta, Indices.range(i * few.count(), (i + 1) * few.count())),
                            few)),
            estimator.criticalValue(level));
  }
}
