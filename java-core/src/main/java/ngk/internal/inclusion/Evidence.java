package ngk.internal.inclusion;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * The marginal likelihood of the terms that are in. It is a product over the channels, and in each
 * a sum over the variants of its noise.
 */
final class Evidence {
  private final Space space;
  private final List<ActiveFactor> factors;

  /** Each variant's log evidence with its prior, or null if the terms have changed since. */
  private double[] logWeights;

  Evidence(Space space) {
    this.space = space;
    this.factors =
        IntStream.range(0, space.variantCount()).mapToObj(v -> new ActiveFactor(space, v)).toList();
  }

  void add(int form, int size) {
    logWeights = null;
    for (ActiveFactor factor : factors) {
      factor.add(form, space.variance(form, size));
    }
  }

  void remove(int form) {
    logWeights = null;
    for (ActiveFactor factor : factors) {
      factor.remove(form);
    }
  }

  private double[] logWeights() {
    if (logWeights == null) {
      logWeights =
          Vectors.of(factors.size(), v -> factors.get(v).logEvidence() + space.logConstant(v));
    }
    return logWeights;
  }

  double log() {
    double sum = 0;
    for (int[] variants : space.channels()) {
      sum += logSum(Vectors.take(logWeights(), variants));
    }
    return sum;
  }

  /** Adds to each entry of {@code out} the log Bayes factor for adding a form at that size. */
  void addGains(int form, double[] out) {
    for (int[] variants : space.channels()) {
      if (variants.length == 1) {
        factors.get(variants[0]).addGains(form, out);
        continue;
      }
      double[] before = Vectors.take(logWeights(), variants);
      double[][] after = Matrices.of(variants.length, v -> Vectors.filled(out.length, before[v]));
      for (int v = 0; v < variants.length; v++) {
        factors.get(variants[v]).addGains(form, after[v]);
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
