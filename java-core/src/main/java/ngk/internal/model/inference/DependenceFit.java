package ngk.internal.model.inference;

import java.util.List;
import ngk.internal.data.table.Dependence;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.parallel.Workers;

/** Estimates the parameters of the rows' dependence while all else stays as it is. */
public final class DependenceFit {
  private static final int MOST_STEPS = 40;

  private DependenceFit() {}

  /**
   * Returns the machine at the best dependence parameters. The search starts from the covariance's
   * current ones, if it has any.
   *
   * @param tolerance the search ends when the predicted fall in deviance from a step is less than
   *     this
   */
  public static Machine fitted(
      Sample sample, Covariance covariance, double[][] guess, double tolerance, Workers workers) {
    Dependence dependence = sample.inputs().dependence();
    Covariance best =
        covariance.withDependence(DependenceParameter.start(dependence, covariance.dependence()));
    double[][] near = guess;
    if (dependence.any()) {
      Likelihood likelihood = Likelihood.of(sample, workers);
      Estimate start = new Estimate(best, 0, List.<double[][]>of(guess), false);
      Estimate found =
          Newton.to(tolerance, MOST_STEPS)
              .minimise(
                  likelihood, Parameters.ofDependence(best, sample), likelihood.at(best, start));
      best = found.covariance();
      near = found.predictor(0, sample);
    }
    return Machine.fit(sample, Prior.of(sample.inputs(), best, new int[0], workers), near);
  }
}
