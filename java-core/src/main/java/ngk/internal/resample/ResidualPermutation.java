package ngk.internal.resample;

import ngk.internal.data.Draws;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Start;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Refits to the fitted values plus permuted residuals. With the paper's method, λ0 is estimated
 * again at the selected scales, and that λ0 and its α then stay fixed.
 */
final class ResidualPermutation {
  private final Selection original;
  private final Machine refit;
  private final double lambda0;
  private final double[] residuals;

  ResidualPermutation(Problem problem, Workers workers) {
    this.original = Selection.of(problem, workers);
    Covariance covariance = original.covariance();
    boolean estimate =
        !problem.settings().refined()
            && Double.isNaN(problem.settings().lambda0())
            && !covariance.components().isEmpty();
    this.lambda0 =
        estimate ? Start.ridgeFor(problem.sample(), covariance, workers) : original.lambda0();
    if (estimate) {
      covariance = covariance.amplified(original.lambda0() / lambda0);
    }
    this.refit =
        Inducing.fit(problem.sample(), covariance, original.inducingRows(workers), workers);
    this.residuals = Vectors.centred(refit.residuals());
  }

  Selection replicate(UniformRandomProvider random, Workers workers) {
    int[] order = Draws.permutation(residuals.length, random);
    double[] y =
        Vectors.of(
            order.length,
            i -> refit.predictor()[i] + residuals[order[i]] / refit.rootPrecisions()[i]);
    Problem problem = original.problem().withResponse(y);
    return problem.settings().refined()
        ? Selection.of(problem, workers)
        : Selection.onPath(
            problem, original.path().withResponse(y, refit, lambda0, workers), workers);
  }
}
