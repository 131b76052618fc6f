package ngk.internal.inference;

import java.util.Arrays;
import ngk.internal.family.Family;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Subspace;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * A kernel machine fitted at fixed hyperparameters.
 *
 * <p>For two classes it is the Laplace approximation: the weighted least squares problem that
 * Newton's method reaches at the posterior mode, with noise variance 1.
 */
public final class Machine {
  private static final int MAX_NEWTON_STEPS = 100;
  private static final double SMALLEST_VARIANCE = 1e-10;

  /** Newton's method stops when a step changes the deviance's quadratic model by less than this. */
  private static final double MODE_TOLERANCE = 1e-9;

  /**
   * The noise variance is at least this share of the response's. Without a floor, a noiseless
   * response rewards whatever raises the amplitude past its bound, such as a duplicate column.
   */
  private static final double NOISE_FLOOR = 1e-7;

  private final Sample sample;
  private final Prior prior;
  private final double[] rootPrecisions;
  private final double[] response;
  private final Posterior posterior;
  private final double[] predictor;
  private final double floor;
  private boolean converged = true;

  private Machine(Sample sample, Prior prior, double[] rootPrecisions, double[] target) {
    this.sample = sample;
    this.prior = prior;
    this.rootPrecisions = rootPrecisions;
    this.response = Vectors.times(rootPrecisions, target);
    this.posterior = prior.condition(sample, rootPrecisions, response);
    double[] varying =
        Subspace.spannedBy(Matrices.weighted(sample.design(), rootPrecisions)).residual(response);
    this.floor =
        NOISE_FLOOR * Vectors.sumOfSquares(varying)
            + 1e-24 * Vectors.sumOfSquares(response)
            + Double.MIN_NORMAL;
    double[] residuals = posterior.residuals();
    this.predictor =
        Vectors.of(rootPrecisions.length, i -> target[i] - residuals[i] / rootPrecisions[i]);
  }

  public static Machine exact(Sample sample, Covariance covariance, Workers workers) {
    Prior prior = new Prior(sample.inputs(), covariance, new int[0], workers);
    return fit(sample, prior, new double[sample.y().length]);
  }

  /** Fits; {@code guess} is a predictor from which to look for the mode of a two-class model. */
  public static Machine fit(Sample sample, Prior prior, double[] guess) {
    return sample.family() == Family.GAUSSIAN
        ? new Machine(sample, prior, sample.rootPrecisions(), sample.y())
        : mode(sample, prior, guess);
  }

  private static Machine mode(Sample sample, Prior prior, double[] guess) {
    double[] predictor = new double[guess.length];
    double[] alpha = new double[guess.length];
    double[] around = guess;
    for (int step = 1; ; step++) {
      Machine next = linearised(sample, prior, around);
      double[] move = Vectors.times(next.rootPrecisions, Vectors.plus(next.predictor, -1, around));
      next.converged = Vectors.sumOfSquares(move) < MODE_TOLERANCE;
      if (next.converged || step == MAX_NEWTON_STEPS) {
        return next;
      }
      double before = penalised(sample, predictor, alpha);
      double[] towards = Vectors.plus(next.predictor, -1, predictor);
      double[] alphaTowards = Vectors.plus(next.alpha(), -1, alpha);
      for (double length = 1; length > 1e-4; length /= 2) {
        double[] trial = Vectors.plus(predictor, length, towards);
        double[] trialAlpha = Vectors.plus(alpha, length, alphaTowards);
        if (penalised(sample, trial, trialAlpha) <= before + 1e-7) {
          predictor = trial;
          alpha = trialAlpha;
          break;
        }
      }
      around = predictor;
    }
  }

  /** The deviance plus fᵀK⁻¹f and the ridge on B, which together are αᵀη. */
  private static double penalised(Sample sample, double[] predictor, double[] alpha) {
    return sample.family().misfit(sample.y(), predictor, sample.weights())
        + Vectors.dot(alpha, predictor);
  }

  private static Machine linearised(Sample sample, Prior prior, double[] around) {
    double[] rootPrecisions = new double[around.length];
    double[] target = new double[around.length];
    for (int i = 0; i < around.length; i++) {
      double mean = sample.family().mean(around[i]);
      double variance = Math.max(mean * (1 - mean), SMALLEST_VARIANCE);
      rootPrecisions[i] = Math.sqrt(sample.weights()[i] * variance);
      target[i] = around[i] + (sample.y()[i] - mean) / variance;
    }
    return new Machine(sample, prior, rootPrecisions, target);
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

  Posterior posterior() {
    return posterior;
  }

  public boolean converged() {
    return converged;
  }

  /** η on the training rows. */
  public double[] predictor() {
    return predictor;
  }

  /** S, the root of each row's precision. */
  public double[] rootPrecisions() {
    return rootPrecisions;
  }

  /** The working response, times S. */
  public double[] response() {
    return response;
  }

  /** The working residuals, times S. */
  public double[] residuals() {
    return posterior.residuals();
  }

  /** The coefficients of the covariance's columns in f; λ0 times the paper's α. */
  public double[] alpha() {
    return Vectors.times(rootPrecisions, posterior.residuals());
  }

  /** The rows less the unpenalised terms. */
  int contrasts() {
    return sample.count() - sample.design().length;
  }

  /** The restricted maximum likelihood estimate of σ²; 1 for two classes. */
  public double dispersion() {
    return sample.family() == Family.GAUSSIAN ? (posterior.quadratic() + floor) / contrasts() : 1;
  }

  /** −2 log of the restricted likelihood, up to a constant, with σ² profiled out. */
  public double restrictedDeviance() {
    double fit =
        sample.family() == Family.GAUSSIAN
            ? contrasts() * Math.log(dispersion())
            : penalised(sample, predictor, alpha());
    return fit + posterior.logDeterminant();
  }

  /** The residual sum of squares, or the binomial deviance. */
  public double misfit() {
    return sample.family() == Family.GAUSSIAN
        ? Vectors.sumOfSquares(posterior.residuals())
        : sample.family().misfit(sample.y(), predictor, sample.weights());
  }

  public double degreesOfFreedom() {
    return posterior.degreesOfFreedom();
  }

  /** 1 minus each row's leverage, kept above 0. */
  public double[] residualShares() {
    double[] shares = posterior.diagonal();
    return Vectors.of(shares.length, i -> Math.max(shares[i], 1e-12));
  }

  /** The variance of αᵀx under the model, over σ², for each vector x. */
  public double[] scoreVariances(double[][] vectors) {
    return posterior.squares(Matrices.weighted(vectors, rootPrecisions));
  }

  public Expansion expansion() {
    return prior.expansion(alpha(), posterior.coefficients());
  }

  /** The coefficients of B. */
  public double[] fixedEffects() {
    return ofDesign(posterior.coefficients());
  }

  /** Their variances, over σ². */
  public double[] fixedVariances() {
    return ofDesign(posterior.coefficientVariances());
  }

  private double[] ofDesign(double[] byTerm) {
    return Arrays.copyOfRange(byTerm, byTerm.length - sample.design().length, byTerm.length);
  }
}
