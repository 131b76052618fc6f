package ngk.internal.studies.resample;

import java.util.List;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.method.Method;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Start;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.PaperSelection;
import ngk.internal.selection.search.Selection;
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
    int[] order = RandomNumbers.permutation(residuals.length, random);
    double[] y =
        Vectors.of(
            order.length,
            i -> refit.eta()[0][i] + residuals[order[i]] / refit.rootPrecisions(0)[i]);
    Problem problem = original.problem().withResponse(y);
    return original instanceof PaperSelection paper
        ? PaperSelection.on(problem, paper.path().withResponse(y, refit, lambda0, workers), workers)
        : Method.select(problem, workers);
  }
}
