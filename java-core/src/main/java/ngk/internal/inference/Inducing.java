package ngk.internal.inference;

import java.util.function.IntFunction;
import ngk.internal.data.Draws;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Semidefinite;
import ngk.internal.parallel.Workers;

/** Fits a kernel machine to many rows through a few of them, in time linear in n. */
public final class Inducing {
  private static final int CANDIDATES = 3000;

  private Inducing() {}

  /** The most inducing rows for n rows, which holds their features to about 400 MB. */
  public static int limit(int rows) {
    return Math.min(rows, Math.max(200, Math.min(800, 50_000_000 / rows)));
  }

  /**
   * Picks, again and again, the row that those picked so far explain least. A kernel that is linear
   * in its scales needs none.
   */
  public static int[] rows(Inputs inputs, Covariance covariance, long seed, Workers workers) {
    if (inputs.kernel().linearInScales() || covariance.components().isEmpty()) {
      return new int[0];
    }
    int n = inputs.rowCount();
    int[] candidates = Indices.first(Draws.permutation(n, Draws.stream(seed)), CANDIDATES);
    Inputs pool = inputs.rows(candidates);
    KernelSum sum = new KernelSum(pool, covariance, workers);
    double[] diagonal = sum.diagonal();
    double tolerance = Math.max(1.0 / n, 1e-11 * diagonal[0]);
    IntFunction<double[]> row = i -> sum.cross(pool.rows(new int[] {i}))[0];
    return Indices.take(candidates, Semidefinite.pivots(diagonal, row, limit(n), tolerance));
  }

  public static Machine fit(Sample sample, Covariance covariance, int[] rows, Workers workers) {
    Prior prior = new Prior(sample.inputs(), covariance, rows, workers);
    return Machine.fit(sample, prior, new double[sample.y().length]);
  }
}
