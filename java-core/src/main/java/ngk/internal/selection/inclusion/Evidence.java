package ngk.internal.selection.inclusion;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The marginal likelihood of the included terms. It is a product over the regressions, and each
 * regression's part is a sum over the grid points of its noise covariance.
 */
final class Evidence {
  private final TermPool pool;
  private final List<ActiveFactor> factors;

  /**
   * Each grid point's log marginal likelihood plus its log prior, or null if the terms have changed
   * since it was computed.
   */
  private double[] logWeights;

  Evidence(TermPool pool) {
    this.pool = pool;
    this.factors =
        IntStream.range(0, pool.gridPointCount()).mapToObj(v -> new ActiveFactor(pool, v)).toList();
  }

  void add(int candidate, int level) {
    logWeights = null;
    for (ActiveFactor factor : factors) {
      factor.add(candidate, pool.variance(candidate, level));
    }
  }

  void remove(int candidate) {
    logWeights = null;
    for (ActiveFactor factor : factors) {
      factor.remove(candidate);
    }
  }

  private double[] logWeights() {
    if (logWeights == null) {
      logWeights =
          Vectors.of(factors.size(), v -> factors.get(v).logEvidence() + pool.logConstant(v));
    }
    return logWeights;
  }

  double log() {
    double sum = 0;
    for (int[] gridPoints : pool.gridPoints()) {
      sum += logSum(Vectors.take(logWeights(), gridPoints));
    }
    return sum;
  }

  /**
   * Adds to {@code out[level]} the log Bayes factor for adding a candidate at that variance level.
   */
  void addGains(int candidate, double[] out) {
    for (int[] gridPoints : pool.gridPoints()) {
      if (gridPoints.length == 1) {
        factors.get(gridPoints[0]).addGains(candidate, out);
        continue;
      }
      double[] before = Vectors.take(logWeights(), gridPoints);
      double[][] after = Matrices.of(gridPoints.length, v -> Vectors.filled(out.length, before[v]));
      for (int v = 0; v < gridPoints.length; v++) {
        factors.get(gridPoints[v]).addGains(candidate, after[v]);
      }
      double[][] byLevel = Matrices.transpose(after, gridPoints.length, out.length);
      double total = logSum(before);
      for (int s = 0; s < out.length; s++) {
        out[s] += logSum(byLevel[s]) - total;
      }
    }
  }

  private static double logSum(double[] logs) {
    double largest = Vectors.max(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }
}
