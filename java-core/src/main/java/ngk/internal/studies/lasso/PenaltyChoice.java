package ngk.internal.studies.lasso;

import java.util.List;
import java.util.function.BiFunction;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The criteria that choose a point on a path, for the lasso and for COSSO. */
public final class PenaltyChoice {
  /** A residual sum of squares below this share of the total is rounding error. */
  private static final double EXACT_FIT = 1e-14;

  /** For each point of a path, its squared error and whether its solver converged. */
  public record Errors(double[] squares, boolean[] converged) {}

  private PenaltyChoice() {}

  /** log RSS + df·log(n)/n, kept finite for an exact fit. */
  public static double bic(double rss, double totalSquares, double df, int rows) {
    return Math.log(Math.max(rss, EXACT_FIT * totalSquares)) + df * Math.log(rows) / rows;
  }

  /** The position of the first smallest score, which is the sparsest of any tied points. */
  public static int best(double[] scores) {
    return Indices.ofLargest(Vectors.scaled(scores, -1));
  }

  /**
   * The best point with at most {@code limit} degrees of freedom, or else the first. BIC needs a
   * limit when a model can interpolate, because log RSS then falls without bound.
   */
  public static int bestWithin(double[] bic, double[] df, double limit) {
    return best(Vectors.of(bic.length, k -> df[k] <= limit ? bic[k] : Double.MAX_VALUE));
  }

  /**
   * The mean squared error on held-out rows. Each fold counts as one step of progress out of folds
   * + 1, which leaves one for the fit to all rows.
   *
   * @param fold takes the training and the held-out rows, and returns the summed errors on the
   *     held-out rows
   */
  public static Errors crossValidate(
      int rows, int folds, long seed, BiFunction<int[], int[], Errors> fold, Workers workers) {
    int[] assigned = RandomNumbers.folds(rows, folds, seed);
    int[] done = {0};
    List<Errors> results =
        workers.map(
            folds,
            f -> {
              Errors errors =
                  fold.apply(
                      Indices.where(rows, i -> assigned[i] != f),
                      Indices.where(rows, i -> assigned[i] == f));
              synchronized (done) {
                workers.advanced(++done[0], folds + 1);
              }
              return errors;
            });
    double[] mean = new double[results.get(0).squares().length];
    boolean[] converged = new boolean[mean.length];
    results.forEach(errors -> Vectors.addScaled(mean, 1.0 / rows, errors.squares()));
    for (int k = 0; k < mean.length; k++) {
      int point = k;
      converged[k] = results.stream().allMatch(errors -> errors.converged()[point]);
    }
    return new Errors(mean, converged);
  }

  /** How many folds may be in memory at once, for an estimate of the heap. */
  public static int concurrentFolds(int folds) {
    return Math.min(folds, Runtime.getRuntime().availableProcessors());
  }
}
