package ngk.internal.inference;

import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.BoxQuadratic;
import ngk.internal.linalg.Vectors;

/**
 * Minimises the restricted deviance by average-information steps in a trust region.
 *
 * @param tolerance stop when a step promises less than this
 * @param target a deviance to beat; precision is relaxed in proportion to the distance above it
 */
public record Newton(double tolerance, int maxSteps, double target) {
  private static final double LARGEST_RADIUS = 2.5;

  /** The share of the distance from the target that counts as precise enough. */
  private static final double SLACK = 0.05;

  /** A gain this small over the second half of all steps is a crawl along a flat ridge. */
  private static final double FLAT = 0.05;

  public static Newton to(double tolerance, int maxSteps) {
    return new Newton(tolerance, maxSteps, Double.POSITIVE_INFINITY);
  }

  public Estimate minimise(Likelihood likelihood, Parameters free, Likelihood.Evaluation start) {
    Estimate current = start.estimate(false);
    if (free.size() == 0 || start.machines().isEmpty()) {
      return start.estimate(!start.machines().isEmpty());
    }
    Derivatives slope = likelihood.derivatives(start, free);
    double radius = 1.5;
    double halfway = current.deviance();
    for (int steps = 0; steps < maxSteps; steps++) {
      double[] step = step(slope, free, current.covariance(), radius);
      double promised = -BoxQuadratic.value(slope.information(), slope.gradient(), step);
      double enough = Math.max(tolerance, SLACK * (current.deviance() - target));
      if (!(promised > enough)) {
        return new Estimate(current.covariance(), current.deviance(), current.predictors(), true);
      }
      Likelihood.Evaluation trial = likelihood.at(free.moved(current.covariance(), step), current);
      double gained = current.deviance() - trial.deviance();
      double length = Math.max(Vectors.max(step), -Vectors.min(step));
      if (!(gained > 0.25 * promised)) {
        radius = length / (gained > 0 ? 2 : 3);
      } else if (gained > 0.6 * promised) {
        radius = Math.min(LARGEST_RADIUS, Math.max(radius, 2 * length));
      }
      if (gained > 0) {
        current = trial.estimate(false);
        if (gained > 0.5 * promised && gained < 2 * enough) {
          return trial.estimate(true);
        }
        slope = steps + 1 < maxSteps ? likelihood.derivatives(trial, free) : slope;
      }
      halfway = steps == maxSteps / 2 ? current.deviance() : halfway;
    }
    boolean flat = halfway - current.deviance() < FLAT;
    return new Estimate(current.covariance(), current.deviance(), current.predictors(), flat);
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
