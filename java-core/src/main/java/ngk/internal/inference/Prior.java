package ngk.internal.inference;

import java.util.Arrays;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Cholesky;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * The prior covariance of f on the training rows, in the cheapest form that serves: as features Ψ
 * with covariance ΨᵀΨ, or as a dense n × n matrix.
 *
 * <p>With inducing rows m, the features are L⁻¹K(m, ·) for K(m, m) = LLᵀ, which is an
 * approximation.
 */
public final class Prior {
  /** Rows handled at a time when there may be very many. */
  static final int CHUNK = 2048;

  private static final double JITTER = 1e-12;

  private final Inputs inputs;
  private final Covariance covariance;
  private final Workers workers;
  private final KernelSum sum;
  private final Inputs basis;
  private final Cholesky inducing;
  private final boolean dense;
  private final double[][] features;

  /** The exact prior if there are no inducing rows. */
  public Prior(Inputs inputs, Covariance covariance, int[] inducingRows, Workers workers) {
    this.inputs = inputs;
    this.covariance = covariance;
    this.workers = workers;
    this.basis = inducingRows.length == 0 ? inputs : inputs.rows(inducingRows);
    this.sum = new KernelSum(basis, covariance, workers);
    this.inducing = inducingRows.length == 0 ? null : factor(sum, inducingRows.length, workers);
    if (inputs.kernel().linearInScales()) {
      this.dense = inputs.features(covariance.variables()).length > 1.5 * inputs.rowCount();
    } else {
      this.dense = inducing == null && !covariance.components().isEmpty();
    }
    this.features = features(inputs);
  }

  private static Cholesky factor(KernelSum sum, int size, Workers workers) {
    sum.build();
    return Cholesky.of(
        size,
        (i, out) -> {
          sum.addRow(i, out);
          out[i] *= 1 + JITTER;
        },
        workers);
  }

  Covariance covariance() {
    return covariance;
  }

  KernelSum sum() {
    return sum;
  }

  boolean dense() {
    return dense;
  }

  /** Ψ on the training rows; empty for the dense form. */
  double[][] features() {
    return features;
  }

  double[][] features(Inputs rows) {
    if (dense) {
      return new double[0][];
    }
    if (inducing == null) {
      return new KernelSum(rows, covariance, workers).features();
    }
    int n = rows.rowCount();
    double[][] all = Matrices.zeros(basis.rowCount(), n);
    workers.forEach(
        (n + CHUNK - 1) / CHUNK,
        chunk -> {
          int[] part = Indices.range(chunk * CHUNK, Math.min(n, (chunk + 1) * CHUNK));
          double[][] points = inducing.whiten(sum.cross(rows.rows(part)));
          double[][] block = Matrices.transpose(points, part.length, all.length);
          for (int f = 0; f < all.length; f++) {
            System.arraycopy(block[f], 0, all[f], part[0], part.length);
          }
        });
    return all;
  }

  /** Conditions on S·y, where S holds the roots of the rows' precisions. */
  Posterior condition(Sample sample, double[] rootPrecisions, double[] weightedResponse) {
    double[][] terms = Matrices.weighted(Matrices.stack(features, sample.design()), rootPrecisions);
    double[] precisions = Vectors.of(terms.length, t -> t < features.length ? 1 : sample.ridge());
    return new Posterior(
        dense ? marginal(rootPrecisions) : null, terms, precisions, weightedResponse, workers);
  }

  /** Factors V = I + S·K·S. */
  private Cholesky marginal(double[] rootPrecisions) {
    sum.build();
    boolean unit = Vectors.allOne(rootPrecisions);
    return Cholesky.of(
        rootPrecisions.length,
        (i, out) -> {
          sum.addRow(i, out);
          for (int l = 0; !unit && l <= i; l++) {
            out[l] *= rootPrecisions[i] * rootPrecisions[l];
          }
          out[i] += 1;
        },
        workers);
  }

  /** The posterior mean of f, from α and the coefficients of the features. */
  Expansion expansion(double[] alpha, double[] coefficients) {
    double[] weights = Arrays.copyOf(coefficients, features.length);
    if (inducing != null) {
      weights = inducing.backSolve(weights);
    } else if (dense) {
      weights = inputs.kernel().linearInScales() ? Matrices.times(sum.features(), alpha) : alpha;
    }
    return new Expansion(basis, covariance, weights);
  }
}
