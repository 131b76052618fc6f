package ngk.internal.resample;

import java.util.List;
import ngk.internal.data.Draws;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.inference.Start;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Method;
import ngk.internal.parallel.Workers;
import ngk.internal.problem.Problem;
import ngk.internal.search.PaperSelection;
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
    this.original = Method.select(problem, workers);
    if (original instanceof PaperSelection paper) {
      Sample sample = paper.path().sample();
      boolean estimate =
          problem.settings().fixed().lambda0().isEmpty() && paper.variables().length > 0;
      this.lambda0 =
          estimate ? Start.ridgeFor(sample, paper.covariance(), workers) : paper.lambda0();
      this.refit =
          Machine.exact(sample, paper.covariance().amplified(paper.lambda0() / lambda0), workers);
    } else {
      this.lambda0 = Double.NaN;
      this.refit = Method.fit(original, List.of(), workers).machine();
    }
    this.residuals = Vectors.centred(refit.residuals(0));
  }

  Selection replicate(UniformRandomProvider random, Workers workers) {
    int[] order = Draws.permutation(residuals.length, random);
    double[] y =
        Vectors.of(
            order.length,
            i -> refit.link()[0][i] + residuals[order[i]] / refit.rootPrecisions(0)[i]);
    Problem problem = original.problem().withResponse(y);
    return original instanceof PaperSelection paper
        ? PaperSelection.on(problem, paper.path().withResponse(y, refit, lambda0, workers), workers)
        : Method.select(problem, workers);
  }
}
