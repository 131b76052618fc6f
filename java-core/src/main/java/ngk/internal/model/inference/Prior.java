package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The prior covariance of f on the training rows, in the cheapest form that serves: as features Ψ
 * with covariance ΨᵀΨ, or as a dense n × n matrix.
 *
 * <p>With inducing rows m, the dense components' features are L⁻¹K(m, ·) for K(m, m) = LLᵀ, which
 * is an approximation. Features that would take much memory are computed anew for each use.
 */
public final class Prior {
  /** The number of rows that are handled at a time when there may be very many. */
  static final int CHUNK = 1024;

  private static final double HELD_CELLS = 1.6e7;

  private final Inputs inputs;
  private final Covariance covariance;
  private final Workers workers;
  private final KernelSum sum;
  private final RowCovariance dependence;
  private final Inputs basis;
  private final Cholesky inducing;
  private final boolean dense;
  private final int width;
  private final Chunks chunks;
  private final List<double[][]> held;

  private Prior(
      Inputs inputs,
      Covariance covariance,
      Optional<Inputs> given,
      boolean slopes,
      double heldCells,
      Workers workers) {
    int n = inputs.rowCount();
    this.inputs = inputs;
    this.covariance = covariance;
    this.workers = workers;
    this.basis = given.orElse(inputs);
    this.sum = new KernelSum(basis, covariance, workers);
    this.inducing =
        given.isPresent() && sum.hasDense()
            ? Inducing.factor(sum, basis.rowCount(), workers)
            : null;
    int explicit = sum.width();
    this.dependence = new RowCovariance(inputs.dependence(), covariance.dependence());
    this.dense = given.isEmpty() && (sum.hasDense() || explicit > 1.5 * n);
    this.width = dense ? 0 : explicit + (inducing == null ? 0 : basis.rowCount());
    this.chunks = Chunks.of(inputs, given.isEmpty() && n <= 5 * CHUNK ? n : CHUNK);
    if (dense) {
      sum.build(slopes);
    }
    this.held =
        (double) width * n > heldCells && !slopes
            ? List.of()
            : workers.map(chunks.count(), this::computed);
  }

  /** Returns the prior through some inducing rows, or the exact prior if there are none. */
  public static Prior of(
      Inputs inputs, Covariance covariance, int[] inducingRows, Workers workers) {
    return of(
        inputs,
        covariance,
        Optional.of(inducingRows).filter(rows -> rows.length > 0).map(inputs::rows),
        workers);
  }

  public static Prior of(
      Inputs inputs, Covariance covariance, Optional<Inputs> inducing, Workers workers) {
    return new Prior(inputs, covariance, inducing, false, HELD_CELLS, workers);
  }

  /** A prior through some inducing rows that keeps at most this many values of its features. */
  static Prior holding(
      double cells, Inputs inputs, Covariance covariance, Inputs inducing, Workers workers) {
    return new Prior(inputs, covariance, Optional.of(inducing), false, cells, workers);
  }

  /** The exact prior, in a form that has derivatives. */
  static Prior differentiable(Inputs inputs, Covariance covariance, Workers workers) {
    return new Prior(inputs, covariance, Optional.empty(), true, HELD_CELLS, workers);
  }

  public Covariance covariance() {
    return covariance;
  }

  RowCovariance dependence() {
    return dependence;
  }

  /** The rows' covariance, as the posterior for rows of some precisions has it. */
  RowCovariance dependence(double[] rootPrecisions) {
    return dense ? dependence : dependence.whitenedUnder(rootPrecisions);
  }

  KernelSum sum() {
    return sum;
  }

  /** The number of features; 0 for the dense form. */
  int width() {
    return width;
  }

  boolean dense() {
    return dense;
  }

  Chunks chunks() {
    return chunks;
  }

  boolean streamed() {
    return held.isEmpty();
  }

  /** Returns the features Ψ on one chunk of the training rows. */
  double[][] features(int chunk) {
    return streamed() ? computed(chunk) : held.get(chunk);
  }

  private double[][] computed(int chunk) {
    if (inducing == null && chunks.count() == 1 && basis.equals(inputs)) {
      return dense ? new double[0][] : sum.features();
    }
    return features(chunks.slice(inputs, chunk), workers);
  }

  /** Returns the features Ψ on any rows. */
  double[][] features(Inputs rows, Workers on) {
    if (dense) {
      return new double[0][];
    }
    double[][] explicit = new KernelSum(rows, covariance, on).features();
    if (inducing == null) {
      return explicit;
    }
    double[][] points =
        inducing.on(on).whiten(new KernelSum(basis, covariance, on).denseCross(rows));
    return Matrices.stack(Matrices.transpose(points, points.length, basis.rowCount()), explicit);
  }

  /** The covariance of any rows with the training rows, as far as the features do not carry it. */
  double[][] cross(Inputs rows, Workers on) {
    if (dense) {
      return sum.on(on).cross(rows);
    }
    double[][] shared =
        Matrices.zeros(rows.rowCount(), rows.dependence().any() ? inputs.rowCount() : 0);
    dependence.addCross(rows.dependence(), shared);
    return shared;
  }

  /**
   * Returns the covariance of the training rows with a weighted sum of f over some rows. It applies
   * to the dense form, and reuses the kept features.
   */
  double[] crossOfSum(Inputs rows, double[] weights, Workers on) {
    KernelSum there = new KernelSum(rows, covariance, on);
    return Vectors.plus(
        Matrices.combine(
            sum.features(), Matrices.times(there.features(), weights), inputs.rowCount()),
        1,
        there.denseCrossTimes(inputs, weights)[0]);
  }

  /**
   * Returns Ψv. If the features are not kept in memory, the rows are not whitened one by one, which
   * would cost m times as much.
   */
  double[] project(double[] vector) {
    if (!streamed() || inducing == null) {
      return chunks
          .sum(
              chunk ->
                  new double[][] {Matrices.times(features(chunk), chunks.slice(vector, chunk))},
              workers)[0];
    }
    double[][] sums =
        chunks.sum(
            chunk -> {
              Inputs rows = chunks.slice(inputs, chunk);
              double[] slice = chunks.slice(vector, chunk);
              KernelSum there = new KernelSum(rows, covariance, workers);
              return new double[][] {
                there.denseCrossTimes(basis, slice)[0], Matrices.times(there.features(), slice)
              };
            },
            workers);
    return Matrices.flatten(new double[][] {inducing.whiten(new double[][] {sums[0]})[0], sums[1]});
  }

  /** Returns Ψᵀc, where c is the leading coefficients, one for each feature. */
  double[] combine(double[] coefficients) {
    if (streamed()) {
      return expansion(new double[1][0], new double[][] {coefficients}).at(inputs, workers)[0];
    }
    double[] ofFeatures = Arrays.copyOf(coefficients, width);
    return chunks
        .join(
            1,
            chunk ->
                new double[][] {
                  Matrices.combine(
                      held.get(chunk), ofFeatures, chunks.from(chunk + 1) - chunks.from(chunk))
                },
            workers)[0];
  }

  /** Factorises the posterior for rows whose precisions have these square roots. */
  Posterior condition(Sample sample, double[] rootPrecisions) {
    return dense
        ? new DensePosterior(sum, sample, rootPrecisions, workers)
        : new FeaturePosterior(this, sample, rootPrecisions, workers);
  }

  /**
   * Factorises the posterior and regresses one response. Doing both at once saves a pass over the
   * rows if the features are not kept in memory.
   */
  Posterior.Solved solved(Sample sample, double[] rootPrecisions, double[] response) {
    if (streamed()) {
      return FeaturePosterior.solved(this, sample, rootPrecisions, response, workers);
    }
    Posterior posterior = condition(sample, rootPrecisions);
    return new Posterior.Solved(posterior, posterior.solve(response));
  }

  /** The posterior mean of each f, from its α and the coefficients of its features. */
  Expansion expansion(double[][] alpha, double[][] coefficients) {
    int rows = inducing == null ? 0 : basis.rowCount();
    return new Expansion(
        basis,
        covariance,
        Matrices.of(
            alpha.length,
            k ->
                Matrices.flatten(
                    dense
                        ? new double[][] {
                          sum.hasDense() ? alpha[k] : new double[0],
                          Matrices.times(sum.features(), alpha[k])
                        }
                        : new double[][] {
                          rows == 0
                              ? new double[0]
                              : inducing.backSolve(Arrays.copyOf(coefficients[k], rows)),
                          Arrays.copyOfRange(coefficients[k], rows, width)
                        })));
  }
}
