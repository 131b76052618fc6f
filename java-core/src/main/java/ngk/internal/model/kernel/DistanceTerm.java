package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A term whose kernel falls with the squared distance d = Σ ξ_j (x_jk − x_jl)², from 1 at d = 0.
 */
public interface DistanceTerm extends Term {
  /** Writes the kernel at the first {@code length} distances, which it may overwrite. */
  void values(double[] distances, int length, double[] out);

  /** Likewise writes minus the kernel's derivative in d. */
  void rates(double[] distances, int length, double[] out);

  /** Whether those two are the same, so that one matrix serves for both. */
  default boolean ownRate() {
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

  /** ρ·p/n, which is half the mean distance, runs from 0.001 to 10. */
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
