package ngk.internal.search;

import java.util.List;
import ngk.internal.inference.Estimate;
import ngk.internal.inference.Likelihood;
import ngk.internal.inference.Newton;
import ngk.internal.inference.Parameters;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.parallel.Workers;

/** Scores sets of variables. It keeps no state, so trials can run side by side. */
record Scorer(Likelihood likelihood, Penalty penalty, StartingValues starts) {
  private static final double TOLERANCE = 0.03;
  private static final int MAX_STEPS = 30;

  /** What the amplitude of each Gaussian component after the first costs. */
  private static final double AMPLITUDE = 2;

  Workers workers() {
    return likelihood.workers();
  }

  Scorer on(List<Sample> blocks) {
    return new Scorer(new Likelihood(blocks, workers()), penalty, starts);
  }

  Scored empty() {
    return scored(likelihood.at(Covariance.EMPTY, Estimate.NONE).estimate(true));
  }

  Scored scored(Estimate estimate) {
    Covariance covariance = estimate.covariance();
    return new Scored(covariance.variables(), estimate, estimate.deviance() + cost(covariance));
  }

  /**
   * The set's penalty, and for the Gaussian kernel a little for each amplitude and for the log of
   * each scale above 1 per variance. There are many more ways to fit noise at a large scale.
   */
  private double cost(Covariance covariance) {
    double cost = penalty.of(covariance.variables());
    Inputs inputs = starts.inputs();
    if (inputs.kernel().linearInScales()) {
      return cost;
    }
    cost += AMPLITUDE * Math.max(0, covariance.components().size() - 1);
    for (Component component : covariance.components()) {
      for (double scale : component.scales()) {
        cost += Math.max(0, Math.log(scale / inputs.scalingRows()));
      }
    }
    return cost;
  }

  /** The same set with more variables apart. */
  Scored separated(Scored base, int... variables) {
    int[] apart = Indices.union(starts.apart(base.covariance()), variables);
    return optimised(
        List.of(starts.arranged(base.variables(), apart, base.covariance())),
        base.estimate(),
        base.score());
  }

  /** A set with a candidate added, optimised more roughly the further it is from {@code rival}. */
  Scored with(Scored base, Candidate added, double rival) {
    int[] variables = Indices.union(base.variables(), added.variables());
    return optimised(starts.forSet(variables, base.covariance(), added), base.estimate(), rival);
  }

  /** A set without some variables, at the hyperparameters it has. */
  Scored without(Scored base, int... variables) {
    int[] rest = Indices.minus(base.variables(), variables);
    return scored(
        likelihood
            .best(starts.forSubset(rest, base.covariance()), base.estimate())
            .estimate(false));
  }

  /** A set with {@code in} in the place of {@code out}, at the hyperparameters it has. */
  Scored swapped(Scored base, int out, int in) {
    Covariance moved = base.covariance().renumbered(j -> j == out ? in : j);
    return scored(likelihood.at(arranged(moved), base.estimate()).estimate(false));
  }

  /** The same variables in the components that their groups call for. */
  Covariance arranged(Covariance covariance) {
    return starts.arranged(covariance.variables(), starts.apart(covariance), covariance);
  }

  Scored optimised(Scored rough, double rival) {
    return optimised(List.of(rough.covariance()), rough.estimate(), rival);
  }

  Scored optimised(List<Covariance> starts, Estimate near, double rival) {
    Likelihood.Evaluation start = likelihood.best(starts, near);
    return scored(run(new Newton(TOLERANCE, MAX_STEPS, rival - cost(start.covariance())), start));
  }

  Estimate run(Newton newton, Likelihood.Evaluation start) {
    boolean fixed = !Double.isNaN(starts.lambda0());
    Parameters free = Parameters.each(start.covariance(), likelihood.blocks().get(0), fixed);
    return newton.minimise(likelihood, free, start);
  }
}
