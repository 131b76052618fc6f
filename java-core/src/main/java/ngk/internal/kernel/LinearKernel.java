package ngk.internal.kernel;

/** K = Σ ξ_j x_j x_jᵀ. */
final class LinearKernel implements Kernel {
  @Override
  public String name() {
    return "linear";
  }
}
