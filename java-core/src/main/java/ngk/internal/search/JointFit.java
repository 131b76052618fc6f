package ngk.internal.search;

import ngk.internal.inference.Estimate;
import ngk.internal.inference.Likelihood;
import ngk.internal.inference.Newton;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;

/**
 * A short fit with many variables at once. It finds effects that show only together, such as
 * interactions of high order, or many small effects that mask one another.
 */
final class JointFit {
  /** The most variables that it takes. */
  static final int POOL = 60;

  private static final int STEPS = 4;
  private static final int ROUNDS = 3;

  private JointFit() {}

  /** The variables that keep a scale, pruned. Those that fade leave after every few steps. */
  static Scored propose(Scorer scorer, int[] pool) {
    Likelihood likelihood = scorer.likelihood();
    Covariance covariance = scorer.starts().flat(Indices.union(pool));
    Estimate estimate = Estimate.NONE;
    int rows = likelihood.blocks().stream().mapToInt(Sample::count).sum();
    double unit = scorer.starts().inputs().scalingRows();
    for (int round = 0; round < ROUNDS && !covariance.components().isEmpty(); round++) {
      estimate = scorer.run(Newton.to(0.3, STEPS), likelihood.at(covariance, estimate));
      covariance = estimate.covariance();
      Component all = covariance.components().get(0);
      for (int i = 0; i < all.variables().length; i++) {
        // The variance of the variable's linear effect, against the error in estimating one.
        if (all.amplitude() * all.scales()[i] / unit < 0.5 / rows) {
          covariance = covariance.without(all.variables()[i]);
        }
      }
    }
    Scored joint =
        scorer.scored(likelihood.at(scorer.arranged(covariance), estimate).estimate(false));
    return new Pruner(scorer).prune(joint, joint.variables());
  }
}
