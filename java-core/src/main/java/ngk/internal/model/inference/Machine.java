package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A kernel machine fitted at fixed hyperparameters.
 *
 * <p>For other likelihoods than least squares it is the Laplace approximation: the weighted least
 * squares problem that Newton's method reaches at the posterior mode.
 */
public final class Machine {

  /**
   * The noise variance is at least this share of the response's. Without a floor, a noiseless
   * response rewards whatever raises the amplitude past its bound, such as a duplicate column.
   */
  private static final double NOISE_FLOOR = 1e-7;

  private final Sample sample;
  private final Prior prior;
  private final Laplace laplace;
  private final Mode mode;
  private final double penalised;
  private final boolean converged;

  /** The σ² that this fit shares with the fits of other blocks of rows, if it does. */
  private final OptionalDouble sharedDispersion;

  private Machine(Prior prior, Laplace laplace, Mode mode, double penalised, boolean converged) {
    this(prior, laplace, mode, penalised, converged, OptionalDouble.empty());
  }

  private Machine(
      Prior prior,
      Laplace laplace,
      Mode mode,
      double penalised,
      boolean converged,
      OptionalDouble sharedDispersion) {
    this.sharedDispersion = sharedDispersion;
    this.sample = laplace.sample();
    this.prior = prior;
    this.laplace = laplace;
    this.mode = mode;
    this.penalised = penalised;
    this.converged = converged;
  }

  public static Machine exact(Sample sample, Covariance covariance, Workers workers) {
    return fit(sample, Prior.of(sample.inputs(), covariance, new int[0], workers), sample.start());
  }

  /** Fits the machine. {@code guess} is a linear predictor from which to look for the mode. */
  public static Machine fit(Sample sample, Prior prior, double[][] guess) {
    return switch (sample.family().solver()) {
      case LEAST_SQUARES -> byLeastSquares(sample, prior);
      case NEWTON, CONJUGATE_GRADIENTS -> atMode(sample, prior, guess);
    };
  }

  private static Machine byLeastSquares(Sample sample, Prior prior) {
    double[] roots = sample.rootWeights();
    double[] response = Vectors.times(roots, Vectors.plus(sample.y(), -1, sample.offset()));
    Posterior.Solved solved = prior.solved(sample, roots, response);
    Posterior.Solution solution = solved.solution();
    double[] varying =
        Subspace.spannedBy(Matrices.weighted(sample.design(), roots)).residual(response);
    double floor =
        NOISE_FLOOR * Vectors.sumOfSquares(varying)
            + 1e-24 * Vectors.sumOfSquares(response)
            + Double.MIN_NORMAL;
    Mode mode =
        new Mode(
            new double[][] {
              Vectors.of(roots.length, i -> sample.y()[i] - solution.residuals()[i] / roots[i])
            },
            new double[][] {Vectors.times(roots, solution.residuals())},
            new double[][] {solution.coefficients()});
    return new Machine(
        prior,
        new Laplace(sample, mode.eta(), new double[][] {roots}, List.of(solved.posterior())),
        mode,
        solution.quadratic() + floor,
        true);
  }

  private static Machine atMode(Sample sample, Prior prior, double[][] guess) {
    ModeSearch found = ModeSearch.from(guess, sample, prior);
    return new Machine(
        prior, found.laplace(), found.mode(), found.mode().penalised(sample), found.converged());
  }

  public Sample sample() {
    return sample;
  }

  public Covariance covariance() {
    return prior.covariance();
  }

  Prior prior() {
    return prior;
  }

  Posterior posterior(int predictor) {
    return laplace.posteriors().get(predictor);
  }

  public boolean converged() {
    return converged;
  }

  /** Returns the linear predictor η on the training rows. */
  public double[][] eta() {
    return mode.eta();
  }

  /** Returns S, the square root of each row's precision. */
  public double[] rootPrecisions(int predictor) {
    return laplace.rootPrecisions()[predictor];
  }

  /** The working response less the offset, times S. */
  public double[] response(int predictor) {
    return Vectors.plus(
        Vectors.times(
            rootPrecisions(predictor), Vectors.plus(eta()[predictor], -1, sample.offset())),
        1,
        residuals(predictor));
  }

  /** The working residuals, times S. */
  public double[] residuals(int predictor) {
    return Vectors.of(
        sample.weights().length, i -> alpha(predictor)[i] / rootPrecisions(predictor)[i]);
  }

  /** The coefficients of the covariance's columns in f; λ0 times the paper's α. */
  public double[] alpha(int predictor) {
    return mode.alpha()[predictor];
  }

  /**
   * Returns the number of error contrasts: the observations less the unpenalised terms, and at
   * least 1.
   */
  double errorContrasts() {
    return Math.max(sample.observations() - sample.design().length, 1);
  }

  /** The restricted maximum likelihood estimate of σ², or the family's own dispersion. */
  public double dispersion() {
    return sharedDispersion.orElseGet(
        () ->
            sample
                .family()
                .dispersionRule()
                .estimate(sample.family(), penalised, errorContrasts()));
  }

  /** Least squares fits to blocks of rows, with one estimate of σ² between them. */
  static List<Machine> sharingDispersion(List<Machine> fits) {
    OptionalDouble shared =
        OptionalDouble.of(
            fits.stream().mapToDouble(fit -> fit.penalised).sum()
                / fits.stream().mapToDouble(Machine::errorContrasts).sum());
    return fits.stream()
        .map(
            fit ->
                new Machine(fit.prior, fit.laplace, fit.mode, fit.penalised, fit.converged, shared))
        .toList();
  }

  /** The family's own dispersion, or NaN if it is estimated from this fit. */
  public double knownDispersion() {
    return sample.family().dispersionRule().known(sample.family());
  }

  /** Returns −2 log of the restricted likelihood, up to a constant, with σ² profiled out. */
  public double restrictedDeviance() {
    double fit =
        sharedDispersion.isPresent()
            ? errorContrasts() * Math.log(dispersion())
            : sample
                .family()
                .dispersionRule()
                .scaledDeviance(sample.family(), penalised, errorContrasts());
    return fit + laplace.posteriors().stream().mapToDouble(Posterior::logDeterminant).sum();
  }

  /** The deviance of the fit, which for least squares is the residual sum of squares. */
  public double misfit() {
    return switch (sample.family().solver()) {
      case LEAST_SQUARES -> Vectors.sumOfSquares(residuals(0));
      case NEWTON, CONJUGATE_GRADIENTS -> sample.deviance(eta());
    };
  }

  public double degreesOfFreedom() {
    return laplace.posteriors().stream().mapToDouble(Posterior::degreesOfFreedom).sum();
  }

  /** The degrees of freedom without those of the random effects and serial noise. */
  public double meanFreedom() {
    return laplace.posteriors().stream()
        .mapToDouble(posterior -> posterior.meanFreedom(rowCovariance()))
        .sum();
  }

  /** Returns 1 minus the leverage of one observation in each row, kept above 0. */
  public double[][] oneMinusLeverage() {
    return Matrices.of(
        eta().length,
        k -> {
          double[] oneMinusLeverage = posterior(k).diagonal();
          return Vectors.of(
              oneMinusLeverage.length,
              i ->
                  Math.max(
                      (sample.repeats(i) - 1 + oneMinusLeverage[i]) / sample.repeats(i), 1e-12));
        });
  }

  /**
   * The observations less one predictor's degrees of freedom, given the {@link #oneMinusLeverage}.
   */
  public double residualDf(double[][] oneMinusLeverage) {
    double[] repeats = Vectors.of(oneMinusLeverage[0].length, sample::repeats);
    double left = Vectors.mean(Matrices.times(oneMinusLeverage, repeats));
    // Under sampling weights a row counts as less than one observation, so the residual degrees of
    // freedom shrink in proportion.
    return left * (sample.observations() / Vectors.sum(repeats));
  }

  /**
   * Each row's η from a fit without one of its observations, given the {@link #oneMinusLeverage}.
   */
  public double[][] heldOut(double[][] oneMinusLeverage) {
    // At the mode the score equals α, but conjugate gradients stop a little short of it.
    double[][] score =
        sample.family().solver() == Solver.CONJUGATE_GRADIENTS
            ? sample.slopes(eta()).score()
            : mode.alpha();
    return Matrices.of(
        oneMinusLeverage.length,
        k ->
            Vectors.of(
                oneMinusLeverage[k].length,
                i ->
                    eta()[k][i]
                        - (1 / oneMinusLeverage[k][i] - 1)
                            * score[k][i]
                            / (rootPrecisions(k)[i] * rootPrecisions(k)[i])));
  }

  /**
   * The family tuned halfway between the fit and its leave-one-out version, whose errors are too
   * small and too large by the same factor.
   */
  public Family tunedFamily() {
    if (sample.family().reported().isEmpty()) {
      return sample.family();
    }
    return tunedFamily(oneMinusLeverage());
  }

  /** Returns the family tuned as by {@link #tunedFamily()}, given the {@link #oneMinusLeverage}. */
  public Family tunedFamily(double[][] oneMinusLeverage) {
    double[][] heldOutShift = Matrices.plus(heldOut(oneMinusLeverage), -1, eta());
    return sample
        .family()
        .tuned(sample.response(), sample.weights(), Matrices.plus(eta(), 0.5, heldOutShift));
  }

  /** The posterior variance of each row's η, given the {@link #oneMinusLeverage}. */
  public double[][] variances(double[][] oneMinusLeverage) {
    return Matrices.of(
        oneMinusLeverage.length,
        k ->
            Vectors.of(
                oneMinusLeverage[k].length,
                i ->
                    dispersion()
                        * sample.repeats(i)
                        * (1 - oneMinusLeverage[k][i])
                        / Math.pow(rootPrecisions(k)[i], 2)));
  }

  /**
   * The fit at the posterior mean of η, where the prior balances the score averaged over these
   * variances. Around the mode, averaged probabilities would all lean toward one half.
   */
  public Machine atMean(double[][] variances) {
    Mode mean =
        laplace.balanced(
            mode, eta -> sample.slopes(sample.family().averaged(eta, variances)).score());
    return new Machine(prior, laplace, mean, penalised, converged);
  }

  /** The predictor at which the rows' precisions were taken. */
  public double[][] around() {
    return laplace.around();
  }

  /** Each predictor's f in the training rows: η without the offset, B and the random part. */
  public double[][] function() {
    return Matrices.of(
        eta().length,
        k -> {
          double[] rest = Matrices.combine(sample.design(), fixedEffects()[k], eta()[k].length);
          Vectors.addScaled(rest, 1, sample.offset());
          Vectors.addScaled(rest, 1, rowCovariance(k).times(alpha(k)));
          return Vectors.plus(eta()[k], -1, rest);
        });
  }

  /**
   * This fit with a smoother of its working residuals added to η. The coefficients stay as they
   * are.
   *
   * @param heldOut the smoother's values, each without one of its row's observations
   */
  public Machine plus(double[][] smoothed, double[][] heldOut, double[][] oneMinusLeverage) {
    double[][] alpha =
        Matrices.of(
            smoothed.length,
            k ->
                Vectors.of(
                    smoothed[k].length,
                    i ->
                        oneMinusLeverage[k][i]
                            * (alpha(k)[i] - Math.pow(rootPrecisions(k)[i], 2) * heldOut[k][i])));
    return new Machine(
        prior,
        laplace,
        new Mode(Matrices.plus(eta(), 1, smoothed), alpha, mode.coefficients()),
        penalised,
        converged);
  }

  /**
   * This fit with a step added to each predictor's coefficients of B. The function f stays as it
   * is.
   */
  public Machine withFixedEffectsMoved(double[][] steps) {
    double[][] moves =
        Matrices.of(
            steps.length, k -> Matrices.combine(sample.design(), steps[k], eta()[k].length));
    Mode moved =
        new Mode(
            Matrices.plus(eta(), 1, moves),
            Matrices.of(
                steps.length,
                k ->
                    Vectors.plus(
                        alpha(k),
                        -1,
                        Vectors.times(
                            moves[k], Vectors.times(rootPrecisions(k), rootPrecisions(k))))),
            Matrices.of(
                steps.length,
                k ->
                    Vectors.plus(
                        mode.coefficients()[k],
                        1,
                        Matrices.flatten(new double[][] {new double[prior.width()], steps[k]}))));
    return new Machine(prior, laplace, moved, penalised, converged);
  }

  public Expansion expansion() {
    return prior.expansion(mode.alpha(), mode.coefficients());
  }

  /** The coefficients of B. */
  public double[][] fixedEffects() {
    return Matrices.of(
        eta().length,
        k ->
            Arrays.copyOfRange(
                mode.coefficients()[k], prior.width(), mode.coefficients()[k].length));
  }

  public RowCovariance rowCovariance() {
    return rowCovariance(0);
  }

  /** The rows' covariance, as one predictor's posterior has it. */
  public RowCovariance rowCovariance(int predictor) {
    return prior.dependence(rootPrecisions(predictor));
  }

  public Uncertainty uncertainty() {
    return new Uncertainty(prior, laplace);
  }
}
