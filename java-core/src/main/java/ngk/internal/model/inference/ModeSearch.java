package ngk.internal.model.inference;

import ngk.internal.model.family.Solver;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The posterior mode of a likelihood that is not least squares, and the Laplace approximation
 * there.
 */
record ModeSearch(Laplace laplace, Mode mode, boolean converged) {
  private static final int MAX_FACTORISATIONS = 100;

  /**
   * The number of steps that are taken with one factorisation before a new one is worth its cost.
   */
  private static final int STEPS_PER_FACTORISATION = 12;

  /** For streamed rows, the tolerance grows with the square of their number over this. */
  private static final double MANY_ROWS = 1000;

  /** Plain Newton steps end when one changes the deviance's quadratic model by less than this. */
  private static final double NEWTON_TOLERANCE = 1e-9;

  static ModeSearch from(double[][] guess, Sample sample, Prior prior) {
    Laplace laplace = Laplace.at(sample, prior, guess);
    Mode first = laplace.step(guess);
    Mode zero =
        new Mode(
            Matrices.of(guess.length, k -> sample.offset()),
            Matrices.zeros(guess.length, guess[0].length),
            Matrices.zeros(guess.length, first.coefficients()[0].length));
    return sample.family().solver() == Solver.NEWTON
        ? byNewton(laplace, guess, zero, prior)
        : byConjugateGradients(
            laplace, first.penalised(sample) < zero.penalised(sample) ? first : zero, prior);
  }

  private static ModeSearch byConjugateGradients(Laplace first, Mode start, Prior prior) {
    Sample sample = first.sample();
    double precision =
        Math.min(
            0.3,
            sample.family().modeTolerance() * Math.max(1, Math.pow(sample.count() / MANY_ROWS, 2)));
    Laplace laplace = first;
    Mode mode = start;
    boolean singular = false;
    for (int factorisations = 1; factorisations < MAX_FACTORISATIONS; factorisations++) {
      Laplace.Ascent ascent =
          laplace.ascend(mode, precision * sample.family().dispersion(), STEPS_PER_FACTORISATION);
      mode = ascent.mode();
      boolean current = laplace.drift(mode.eta()) < Math.sqrt(precision);
      if (ascent.converged() && (current || (factorisations > 1 && ascent.steps() == 0))) {
        return new ModeSearch(laplace, mode, current || !singular);
      }
      try {
        laplace = current ? laplace : Laplace.at(sample, prior, mode.eta());
        singular = false;
      } catch (Cholesky.NotPositiveDefinite overshot) {
        // Far from the mode, one row's curvature can swamp all others. The previous factorisation
        // still gives a direction of ascent.
        singular = true;
      }
    }
    return new ModeSearch(laplace, mode, false);
  }

  private static ModeSearch byNewton(Laplace first, double[][] guess, Mode start, Prior prior) {
    Sample sample = first.sample();
    Laplace laplace = first;
    double[][] around = guess;
    Mode mode = start;
    for (int factorisations = 1; ; factorisations++) {
      Mode next = laplace.step(around);
      double[] move =
          Vectors.times(
              Matrices.flatten(laplace.rootPrecisions()),
              Matrices.flatten(Matrices.plus(next.eta(), -1, around)));
      boolean converged = Vectors.sumOfSquares(move) < NEWTON_TOLERANCE;
      if (converged || factorisations == MAX_FACTORISATIONS) {
        return new ModeSearch(laplace, next, converged);
      }
      double before = mode.penalised(sample);
      Mode towards = next.plus(-1, mode);
      for (double length = 1; length > 1e-4; length /= 2) {
        Mode trial = mode.plus(length, towards);
        if (trial.penalised(sample) <= before + 1e-7) {
          mode = trial;
          break;
        }
      }
      around = mode.eta();
      laplace = Laplace.at(sample, prior, around);
    }
  }
}
