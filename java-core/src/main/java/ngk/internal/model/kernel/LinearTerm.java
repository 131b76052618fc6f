package ngk.internal.model.kernel;

/** K = Σ ξ_j x_j x_jᵀ. */
record LinearTerm() implements Term {
  @Override
  public String name() {
    return "linear";
  }
}
