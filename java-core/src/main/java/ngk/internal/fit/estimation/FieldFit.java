package ngk.internal.fit.estimation;

import java.util.Optional;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.local.SpatialField;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Takes from a final fit the spatial noise that it has seen. */
final class FieldFit {
  /** The field is kriged from at most this many rows, which bounds the size of a saved model. */
  private static final int MOST_ROWS = 150_000;

  private FieldFit() {}

  static Optional<SpatialField> of(Centring centring) {
    Machine machine = centring.machine();
    RowCovariance covariance = machine.rowCovariance();
    if (!covariance.dependence().spatial()) {
      return Optional.empty();
    }
    Sample sample = machine.sample();
    int[] rows = sample.sampler(new int[0]).sample(MOST_ROWS);
    int predictors = machine.eta().length;
    double[][] precisions =
        Matrices.of(predictors, k -> Vectors.map(machine.rootPrecisions(k), root -> root * root));
    double[][] values =
        Matrices.of(
            predictors,
            k ->
                Vectors.plus(
                    machine.rowCovariance(k).correlatedTimes(machine.alpha(k)),
                    1,
                    Vectors.of(
                        sample.count(),
                        i -> precisions[k][i] > 0 ? machine.alpha(k)[i] / precisions[k][i] : 0)));
    return Optional.of(
        new SpatialField(
            new SpatialField.Observed(
                covariance.dependence().places().rows(rows),
                Matrices.columns(values, rows),
                Matrices.columns(precisions, rows),
                covariance.correlatedVariance(),
                covariance.range(),
                centring.meanCorrection(),
                machine.meanFreedom() / Vectors.sum(Matrices.flatten(precisions)))));
  }
}
