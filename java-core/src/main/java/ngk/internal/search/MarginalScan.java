package ngk.internal.search;

import java.util.List;
import java.util.function.IntPredicate;
import ngk.internal.data.Ranks;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * Tests residuals against each variable alone, on cosines of its ranks. Ranks make the test blind
 * to the inputs' distribution, and a ladder of orders lets it see both trends and rapid waves.
 */
final class MarginalScan {
  private static final int[] ORDERS = {1, 2, 3, 5, 8, 12, 18};
  private static final int BATCH = 64;

  private final List<Ranks> ranks;
  private final IntPredicate factor;
  private final double[][] cosines;
  private final Workers workers;

  MarginalScan(List<Ranks> ranks, IntPredicate factor, int rows, Workers workers) {
    this.ranks = ranks;
    this.factor = factor;
    this.workers = workers;
    int highest = Math.max(1, Math.min(ORDERS[ORDERS.length - 1], rows / 8));
    double norm = Math.sqrt(2.0 / rows);
    this.cosines =
        Matrices.of(
            highest,
            k -> Vectors.of(rows, i -> norm * Math.cos((k + 1) * Math.PI * (i + 0.5) / rows)));
  }

  /** One candidate for each variable, for residuals with mean 0 and variance 1. */
  Candidate[] scan(double[] residuals) {
    Candidate[] candidates = new Candidate[ranks.size()];
    workers.forEach(
        (ranks.size() + BATCH - 1) / BATCH,
        100.0 * ranks.size() * residuals.length,
        batch -> {
          int first = batch * BATCH;
          double[][] arranged =
              Matrices.of(
                  Math.min(BATCH, ranks.size() - first),
                  i -> ranks.get(first + i).arrange(residuals));
          double[][] scores = Products.dots(arranged, cosines, workers);
          for (int i = 0; i < arranged.length; i++) {
            candidates[first + i] = best(first + i, arranged[i], scores[i]);
          }
        });
    return candidates;
  }

  private Candidate best(int variable, double[] arranged, double[] scores) {
    int free = ranks.get(variable).distinct() - 1;
    Candidate best = Candidate.single(variable, 1, -1);
    if (free > 0 && (free <= 8 || factor.test(variable))) {
      double gain = Candidate.gain(Vectors.sumOfSquares(arranged), free);
      best = Candidate.single(variable, Math.min(free, factor.test(variable) ? 2 : 4), gain);
    }
    for (int order : ORDERS) {
      if (order <= scores.length && order < free && !factor.test(variable)) {
        double gain = Candidate.gain(Vectors.dot(scores, scores, 0, order), order);
        best = gain > best.evidence() ? Candidate.single(variable, order, gain) : best;
      }
    }
    return best;
  }
}
