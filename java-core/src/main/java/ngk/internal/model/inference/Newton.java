package ngk.internal.model.inference;

import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.BoxQuadratic;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Minimises the restricted deviance by average-information steps in a trust region.
 *
 * @param tolerance the steps end when the predicted fall in deviance is less than this
 */
public record Newton(double tolerance, int maxSteps) {
  private static final double LARGEST_RADIUS = 2.5;

  /**
   * If the second half of all steps gains less than this, the search is on a flat ridge and counts
   * as converged.
   */
  private static final double FLAT = 0.05;

  public static Newton to(double tolerance, int maxSteps) {
    return new Newton(tolerance, maxSteps);
  }

  /** Where the steps ended, and the last information matrix that they used. */
  public record Result(Estimate estimate, double[][] information) {}

  public Estimate minimise(Likelihood likelihood, Parameters free, Likelihood.Evaluation start) {
    return run(likelihood, free, start).estimate();
  }

  public Result run(Likelihood likelihood, Parameters free, Likelihood.Evaluation start) {
    Estimate current = start.estimate(false);
    if (free.size() == 0 || start.machines().isEmpty()) {
      return new Result(start.estimate(!start.machines().isEmpty()), new double[0][]);
    }
    Derivatives slope = likelihood.derivatives(start, free);
    double radius = 1.5;
    double halfway = current.deviance();
    for (int steps = 0; steps < maxSteps; steps++) {
      double[] step = step(slope, free, current.covariance(), radius);
      double predictedGain = -BoxQuadratic.value(slope.information(), slope.gradient(), step);

      if (!(predictedGain > tolerance)) {
        return new Result(
            new Estimate(current.covariance(), current.deviance(), current.predictors(), true),
            slope.information());
      }
      Likelihood.Evaluation trial = likelihood.at(free.moved(current.covariance(), step), current);
      double gained = current.deviance() - trial.deviance();
      double length = Math.max(Vectors.max(step), -Vectors.min(step));
      if (!(gained > 0.25 * predictedGain)) {
        radius = length / (gained > 0 ? 2 : 3);
      } else if (gained > 0.6 * predictedGain) {
        radius = Math.min(LARGEST_RADIUS, Math.max(radius, 2 * length));
      }
      if (gained > 0) {
        current = trial.estimate(false);
        if (gained > 0.5 * predictedGain && gained < 2 * tolerance) {
          return new Result(trial.estimate(true), slope.information());
        }
        slope = steps + 1 < maxSteps ? likelihood.derivatives(trial, free) : slope;
      }
      halfway = steps == maxSteps / 2 ? current.deviance() : halfway;
    }
    boolean flat = halfway - current.deviance() < FLAT;
    return new Result(
        new Estimate(current.covariance(), current.deviance(), current.predictors(), flat),
        slope.information());
  }

  private static double[] step(Derivatives slope, Parameters free, Covariance at, double radius) {
    double[][] information = slope.information();
    for (int i = 0; i < information.length; i++) {
      information[i][i] = Math.max(information[i][i], 0) + 1e-9;
    }
    return BoxQuadratic.minimise(
        information, slope.gradient(), free.room(at, -1, radius), free.room(at, 1, radius), 1e-9);
  }
}
