package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A term whose kernel falls with the squared distance d = Σ ξ_j (x_jk − x_jl)², from 1 at d = 0.
 */
public interface DistanceTerm extends Term {
  /** Writes the kernel at the first {@code length} distances, which it may overwrite. */
  void values(double[] distances, int length, double[] out);

  /**
   * Writes minus the kernel's derivative in d at the first {@code length} distances, which it may
   * overwrite.
   */
  void rates(double[] distances, int length, double[] out);

  /** Returns whether {@link #rates} equals {@link #values}, so that one matrix serves for both. */
  default boolean ratesEqualValues() {
    return false;
  }

  @Override
  default Gram gram(Inputs inputs, Component component, Workers workers) {
    return new DistanceGram(this, inputs, component, workers);
  }

  @Override
  default double[] scaleRange(double rows, double amplitude, double largest) {
    return new double[] {1e-10 * rows, 1e4 * rows};
  }

  @Override
  default boolean hasAmplitude() {
    return true;
  }

  @Override
  default double startingScale(int order, double rows) {
    return rows * 0.06 * order * order;
  }

  /** Returns a grid of scales ρ over which ρ·p/n, half the mean distance, runs from 0.001 to 10. */
  @Override
  default double[] commonScales(double unit, int count) {
    return Vectors.logSpaced(1e-3 * unit, 10 * unit, count);
  }

  @Override
  default double commonVariance(double scale, double unit) {
    return -Math.expm1(-2 * scale / unit);
  }

  @Override
  default double largestBackgroundScale() {
    return 0.2;
  }
}
