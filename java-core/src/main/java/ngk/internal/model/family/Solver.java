package ngk.internal.model.family;

/** How the posterior mode of a family's likelihood is found. */
public enum Solver {
  /** The deviance is a sum of squares, so one weighted regression gives the mode. */
  LEAST_SQUARES(0),

  /** Newton's method, with a new factorisation at every step. It is slow and precise. */
  NEWTON(1),

  /** Conjugate gradients, which take several steps with each factorisation. */
  CONJUGATE_GRADIENTS(1);

  private final int extraSteps;

  Solver(int extraSteps) {
    this.extraSteps = extraSteps;
  }

  /**
   * The fewest weighted regressions that must follow the first, because the weights depend on the
   * fit. Budgets of time and memory allow for them.
   */
  public int extraSteps() {
    return extraSteps;
  }
}
