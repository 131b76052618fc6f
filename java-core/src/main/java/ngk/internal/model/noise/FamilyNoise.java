package ngk.internal.model.noise;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The noise of a family whose variance follows from the mean, such as counts or classes. All that
 * there is to learn is the family's dispersion or shape, and every row keeps its weight.
 */
record FamilyNoise(Family family, NoiseWeights weights, double sigma) implements NoiseModel {
  @Override
  public ResponseTransform transform() {
    return ResponseTransform.NONE;
  }

  @Override
  public VarianceFunction variance() {
    return VarianceFunction.CONSTANT;
  }

  @Override
  public ErrorDistribution errors() {
    return ErrorDistribution.NORMAL;
  }

  @Override
  public List<SearchScale> searchScales(Dataset table, boolean mayTransform) {
    return List.of(SearchScale.UNCHANGED);
  }

  @Override
  public NoiseModel learned(
      Machine fit, Sample given, Optional<VarianceSelection.Suspects> suspects) {
    return with(fit.tunedFamily());
  }

  @Override
  public NoiseModel extended(Machine fit, Sample more, double[] eta) {
    return with(NoiseWeights.equal(more.count()));
  }

  @Override
  public NoiseModel withDispersion(FittedRows fit) {
    Family tuned = fit.machine().tunedFamily(fit.oneMinusLeverage());
    return new FamilyNoise(
        tuned.completed(fit.table().response(), fit.table().weights(), fit.eta()),
        weights,
        Math.sqrt(tuned.dispersion()));
  }

  @Override
  public NoiseModel calibrated(FittedRows fit, UnseenRows unseen, int[] columns) {
    return this;
  }

  @Override
  public double residualSd(FittedRows fit, double meanPrecision) {
    return sigma;
  }

  @Override
  public double deviance(Dataset rows, double[][] eta, WeightType type) {
    return family.fullDeviance(rows.response(), rows.weights(), eta);
  }

  @Override
  public double[] quantiles(
      double[] eta, double[] variances, double[] precisions, double share, double df) {
    return Vectors.of(
        eta.length,
        i ->
            family
                .atPrecision(precisions[i])
                .predictiveQuantile(eta[i], sigma * sigma * variances[i], share));
  }
}
