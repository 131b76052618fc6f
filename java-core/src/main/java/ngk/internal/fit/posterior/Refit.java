package ngk.internal.fit.posterior;

import java.util.List;
import java.util.stream.Stream;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Prior;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Fits a model again with more terms, at the hyperparameters that it has. Only its stored rows are
 * at hand, so the refit of an approximate model is as uncertain as that sample leaves it.
 */
public final class Refit {
  private final JointPosterior posterior;
  private final Model model;
  private final double[][] eta;

  public Refit(JointPosterior posterior) {
    this.posterior = posterior;
    this.model = posterior.model();
    this.eta = posterior.eta(Rows.of(model.training()));
  }

  /** The noise's variance in a typical row, on the scale of η and over the dispersion. */
  public double noiseVariance() {
    Dataset rows = model.training();
    return 1
        / Vectors.mean(model.family().slopes(rows.response(), rows.weights(), eta).curvature()[0]);
  }

  /** That plus the variance of the fitted predictor. */
  public double totalVariance() {
    double spread = Vectors.sumOfSquares(Vectors.centred(eta[0])) / eta[0].length;
    return noiseVariance() + spread / (model.sigma() * model.sigma() + Double.MIN_NORMAL);
  }

  /** The terms may read any of the model's columns. */
  public JointPosterior with(List<Component> terms) {
    Sample stored = posterior.predictor().sample(1);
    Sample sample = stored.withResponse(model.noise().transform().of(stored.y()));
    Covariance covariance =
        model
            .covariance()
            .with(Stream.concat(model.covariance().components().stream(), terms.stream()).toList());
    Machine machine =
        Machine.fit(
            sample,
            Prior.of(sample.inputs(), covariance, model.inducingRows(), posterior.workers()),
            eta);
    Model refitted =
        model.refitted(covariance, machine.expansion().weights(), machine.fixedEffects());
    return new JointPosterior(new Predictor(refitted, machine.uncertainty()), posterior.workers());
  }
}
