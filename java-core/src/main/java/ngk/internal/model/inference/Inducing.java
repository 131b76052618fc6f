package ngk.internal.model.inference;

import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Chooses the few rows through which a kernel machine is fitted to many, in time linear in n. */
public final class Inducing {
  private static final double JITTER = 1e-12;

  /** The range of the limit on inducing rows. */
  private static final int FEWEST = 200;

  private static final int MOST = 800;

  /** The most inducing rows of a model to which local detail is added if they do not suffice. */
  private static final int MOST_WITH_DETAIL = 300;

  private Inducing() {}

  /** The most inducing rows for n rows, which bounds the work n·m². */
  public static int limit(int rows) {
    return (int) Math.min(rows, Vectors.clamp(Math.sqrt(5e10 / rows), FEWEST, MOST));
  }

  /**
   * Returns the most inducing rows for a sample's likelihood. Other families than the Gaussian need
   * several factorisations for each predictor, and a row says less about the predictor than a
   * Gaussian response would, so fewer inducing rows lose almost nothing.
   */
  public static int limit(Sample sample, boolean mayHaveDetail) {
    int limit = Math.min(limit(sample.count()), mayHaveDetail ? MOST_WITH_DETAIL : MOST);
    int predictors = sample.family().predictors(sample.response());
    int share = Math.max(1 + sample.family().solver().extraSteps(), predictors);
    return Math.max(Math.min(limit, FEWEST), limit / share);
  }

  /**
   * Chooses inducing rows by a pivoted Cholesky decomposition. It repeatedly picks the row that
   * those picked so far explain least, until no row has more variance left than the tolerance. A
   * kernel of features needs no inducing rows.
   */
  public static int[] rows(
      Inputs pool, Covariance covariance, int limit, double tolerance, Workers workers) {

    KernelSum sum = new KernelSum(pool, covariance, workers);
    if (!sum.hasDense()) {
      return new int[0];
    }
    return Semidefinite.pivots(
        Vectors.filled(pool.rowCount(), sum.denseVariance()),
        i -> sum.denseCross(pool.rows(new int[] {i}))[0],
        limit,
        Math.min(sum.denseVariance() / 2, Math.max(tolerance, 1e-11 * sum.denseVariance())));
  }

  /** Returns the Cholesky factor of the dense components' matrix on the inducing rows. */
  public static Cholesky factor(KernelSum sum, int rows, Workers workers) {
    return Cholesky.of(
        rows,
        (i, out) -> {
          sum.addDenseRow(i, out);
          out[i] *= 1 + JITTER;
        },
        workers);
  }
}
