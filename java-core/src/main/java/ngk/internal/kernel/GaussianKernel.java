package ngk.internal.kernel;

import ngk.internal.parallel.Workers;

/** K = exp(−Σ ξ_j (x_jk − x_jl)²): any smooth function, with interactions of any order. */
final class GaussianKernel implements Kernel {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean linearInScales() {
    return false;
  }

  @Override
  public Gram gram(Inputs inputs, Component component, Workers workers) {
    return new GaussianGram(inputs, component, workers);
  }
}
