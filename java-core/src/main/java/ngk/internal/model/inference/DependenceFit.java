package ngk.internal.model.inference;

import java.util.List;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Places;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.parallel.Workers;

/** Estimates the parameters of the rows' dependence while all else stays as it is. */
public final class DependenceFit {
  private static final int MOST_STEPS = 40;

  /**
   * Spatial noise is estimated on about this many places at most, in patches of a few neighbours.
   */
  private static final int MOST_PLACES = 2500;

  private static final int PATCH = 16;

  private DependenceFit() {}

  /** Rows that are spread over the area and still hold close pairs, ascending. */
  private static int[] patches(Places places) {
    int step = 1 + (places.distinct().size() - 1) / MOST_PLACES;
    int[] patches = step == 1 ? new int[places.count()] : places.regions(PATCH);
    return Indices.where(patches.length, i -> patches[i] % step == 0);
  }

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
      int[] rows =
          dependence.spatial()
              ? patches(dependence.places())
              : Indices.range(0, sample.weights().length);
      Sample some = sample.rows(rows);
      Likelihood likelihood = Likelihood.of(some, workers);
      Estimate start =
          new Estimate(best, 0, List.<double[][]>of(Matrices.columns(guess, rows)), false);
      Estimate found =
          Newton.to(tolerance, MOST_STEPS)
              .minimise(
                  likelihood, Parameters.ofDependence(best, sample), likelihood.at(best, start));
      best = found.covariance();
      near = rows.length == guess[0].length ? found.predictor(0, sample) : guess;
    }
    return Machine.fit(sample, Prior.of(sample.inputs(), best, new int[0], workers), near);
  }
}
