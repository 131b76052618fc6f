package ngk.internal.inference;

import ngk.internal.data.Subjects;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * V = I + τ·S·ZZᵀ·S for the subjects' indicators Z. Each subject's block has rank one beside the
 * identity, so every power of V is applied in linear time.
 *
 * @param variance τ; 0 makes V the identity
 */
public record SubjectNoise(Subjects subjects, double[] rootPrecisions, double variance) {
  private boolean any() {
    return variance > 0 && subjects.any();
  }

  /** V to a power, times each vector. The vectors hold whole subjects, from row {@code from} on. */
  public double[][] raised(double power, double[][] vectors, int from) {
    if (!any() || vectors.length == 0) {
      return vectors;
    }
    double[][] results = Matrices.of(vectors.length, v -> vectors[v].clone());
    int start = from;
    while (start < from + vectors[0].length) {
      int end = subjects.endOfRun(start);
      double total = Vectors.dot(rootPrecisions, rootPrecisions, start, end);
      double factor = total > 0 ? Math.expm1(power * Math.log1p(variance * total)) / total : 0;
      for (double[] result : results) {
        double along = 0;
        for (int i = start; i < end; i++) {
          along += rootPrecisions[i] * result[i - from];
        }
        for (int i = start; i < end; i++) {
          result[i - from] += factor * along * rootPrecisions[i];
        }
      }
      start = end;
    }
    return results;
  }

  public double[] solve(double[] vector) {
    return raised(-1, new double[][] {vector}, 0)[0];
  }

  private double[] totals() {
    return subjects.sums(Vectors.times(rootPrecisions, rootPrecisions));
  }

  public double logDeterminant() {
    return any() ? Vectors.sum(Vectors.map(totals(), total -> Math.log1p(variance * total))) : 0;
  }

  /** The variance of each subject's intercept, given its rows and the rest of the predictor. */
  public double[] conditionalVariances() {
    return Vectors.map(totals(), total -> variance / (1 + variance * total));
  }

  double[] inverseDiagonal() {
    if (!any()) {
      return Vectors.filled(rootPrecisions.length, 1);
    }
    double[] own = subjects.spread(conditionalVariances());
    return Vectors.of(own.length, i -> 1 - own[i] * rootPrecisions[i] * rootPrecisions[i]);
  }
}
