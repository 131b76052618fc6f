package ngk.internal.selection.inclusion;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The marginal likelihood of the terms that are in. It is a product over the regressions, and in
 * each a sum over the variants of its noise.
 */
final class Evidence {
  private final TermPool pool;
  private final List<ActiveFactor> factors;

  /** Each variant's log evidence with its prior, or null if the terms have changed since. */
  private double[] logWeights;

  Evidence(TermPool pool) {
    this.pool = pool;
    this.factors =
        IntStream.range(0, pool.variantCount()).mapToObj(v -> new ActiveFactor(pool, v)).toList();
  }

  void add(int candidate, int size) {
    logWeights = null;
    for (ActiveFactor factor : factors) {
      factor.add(candidate, pool.variance(candidate, size));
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
    for (int[] variants : pool.variants()) {
      sum += logSum(Vectors.take(logWeights(), variants));
    }
    return sum;
  }

  /** Adds to each entry of {@code out} the log Bayes factor for adding a candidate at that size. */
  void addGains(int candidate, double[] out) {
    for (int[] variants : pool.variants()) {
      if (variants.length == 1) {
        factors.get(variants[0]).addGains(candidate, out);
        continue;
      }
      double[] before = Vectors.take(logWeights(), variants);
      double[][] after = Matrices.of(variants.length, v -> Vectors.filled(out.length, before[v]));
      for (int v = 0; v < variants.length; v++) {
        factors.get(variants[v]).addGains(candidate, after[v]);
      }
      double[][] bySize = Matrices.transpose(after, variants.length, out.length);
      double total = logSum(before);
      for (int s = 0; s < out.length; s++) {
        out[s] += logSum(bySize[s]) - total;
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
