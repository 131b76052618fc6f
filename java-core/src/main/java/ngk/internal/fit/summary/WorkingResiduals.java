package ngk.internal.fit.summary;

import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Matrices;

/**
 * The scores and working weights of a model's stored rows, row after row. A score over its weight
 * is a working residual, and a plot adds that to an effect to show the partial residuals.
 */
public record WorkingResiduals(double[] scores, double[] weights) {
  public static WorkingResiduals of(JointPosterior posterior) {
    Model model = posterior.model();
    Dataset rows = model.training();
    Family.Slopes slopes =
        model
            .family()
            .slopes(
                rows.response(),
                rows.weights(),
                posterior.reporting(Rows.of(rows)).apply(posterior.storedEta()));
    return new WorkingResiduals(
        Matrices.interleaved(slopes.score()), Matrices.interleaved(slopes.curvature()));
  }
}
