package ngk.internal.model.inference;

import java.util.List;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.parallel.Workers;

/**
 * The restricted deviance of a sample, or its sum over disjoint blocks of rows.
 *
 * @param sharedNoise whether the blocks of a numeric response have one σ², and not each its own
 */
public record Likelihood(
    List<Sample> blocks, Hyperprior hyperprior, boolean sharedNoise, Workers workers) {
  public Likelihood(List<Sample> blocks, Hyperprior hyperprior, Workers workers) {
    this(blocks, hyperprior, false, workers);
  }

  public Likelihood(List<Sample> blocks, Workers workers) {
    this(blocks, Hyperprior.FLAT, workers);
  }

  /**
   * The fits at one covariance. They hold n × n matrices, so keep {@link #estimate} instead.
   *
   * @param deviance infinite, with no machines, if the covariance is numerically singular
   */
  public record Evaluation(Covariance covariance, double deviance, List<Machine> machines) {
    public Estimate estimate(boolean converged) {
      List<double[][]> predictors = machines.stream().map(Machine::eta).toList();
      return new Estimate(covariance, deviance, predictors, converged);
    }
  }

  public static Likelihood of(Sample sample, Workers workers) {
    return new Likelihood(List.of(sample), workers);
  }

  /**
   * Evaluates the deviance. {@code near} is a starting point, which only shortens the search for
   * the mode.
   */
  public Evaluation at(Covariance covariance, Estimate near) {
    try {
      List<Machine> fits =
          workers.map(
              blocks.size(),
              b -> {
                Sample block = blocks.get(b);
                Prior prior = Prior.differentiable(block.inputs(), covariance, workers);
                return Machine.fit(block, prior, near.predictor(b, block));
              });
      List<Machine> machines = sharedNoise ? Machine.sharingDispersion(fits) : fits;
      double deviance =
          machines.stream().mapToDouble(Machine::restrictedDeviance).sum()
              + hyperprior.deviance(covariance);
      return new Evaluation(covariance, deviance, machines);
    } catch (Cholesky.NotPositiveDefinite singular) {
      return new Evaluation(covariance, Double.POSITIVE_INFINITY, List.of());
    }
  }

  Derivatives derivatives(Evaluation at, Parameters parameters) {
    return workers
        .map(blocks.size(), b -> Derivatives.of(at.machines().get(b), parameters))
        .stream()
        .reduce(hyperprior.derivatives(at.covariance(), parameters), Derivatives::plus);
  }
}
