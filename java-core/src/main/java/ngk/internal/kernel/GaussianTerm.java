package ngk.internal.kernel;

import ngk.internal.linalg.HotKernels;

/** K = exp(−d): any smooth function, with interactions of any order. */
record GaussianTerm() implements DistanceTerm {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public void values(double[] distances, int length) {
    HotKernels.CHOSEN.decay(distances, length);
  }

  @Override
  public void rates(double[] distances, int length) {
    values(distances, length);
  }

  @Override
  public boolean ownRate() {
    return true;
  }
}
