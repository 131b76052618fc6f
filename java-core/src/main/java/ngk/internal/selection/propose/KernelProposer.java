package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.JointKernel;

/**
 * Fits one kernel with a scale for each included variable and for a few excluded ones, and proposes
 * it on the variables that it needs. The kernel carries strong smooth structure in one term, and
 * finds effects that appear only jointly. The kernel is also proposed without its doubtful
 * variables, so that the sampler decides on them.
 */
public final class KernelProposer implements Proposer {
  /** The scales are fitted to this many blocks, of about {@link #BLOCK_ROWS} rows each. */
  private static final int BLOCKS = 2;

  private static final int BLOCK_ROWS = 220;
  private static final int MOST_EXCLUDED = 5;
  private static final int MOST_GROUPS = 5;

  /** A variable is dropped from the kernel if its {@link #losses loss} is below this. */
  private static final double LEAST_LOSS = 4;

  /** A variable is doubtful if its loss is below this. */
  private static final double DOUBTFUL_LOSS = 22;

  private static final int MOST_DOUBTFUL = 3;

  private final Likelihood likelihood;
  private final Workers workers;

  /** Takes a least squares problem for each regression. */
  public KernelProposer(List<Sample> regressions, Workers workers) {
    int each = Math.max(1, BLOCKS / regressions.size());
    this.likelihood =
        new Likelihood(
            regressions.stream()
                .filter(sample -> sample.count() > 2 * sample.design().length + 3)
                .limit(2L * BLOCKS)
                .flatMap(sample -> sample.blocks(BLOCK_ROWS, each, new int[0]).stream())
                .toList(),
            workers);
    this.workers = workers;
  }

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    if (likelihood.blocks().isEmpty()) {
      return List.of();
    }
    Covariance first = optimised(flat(scan), 6).covariance();
    Estimate fit = optimised(withoutWeak(first, scan.inputs().scalingRows()), 6);
    return alternativeSets(nestedKernels(fit, scan), scan.inputs());
  }

  /**
   * Returns a starting kernel with equal small scales, and one component for each of the groups
   * that hold most of the variables.
   */
  private static Covariance flat(ResidualScan scan) {
    int[] pool = Indices.union(scan.pool(MOST_EXCLUDED));
    Groups groups = scan.groups();
    List<Component> components = new ArrayList<>();
    for (int group : Indices.join(groups.cover(scan.included()), groups.cover(pool))) {
      int[] variables = groups.within(group, pool);
      if (variables.length > 0
          && components.size() < MOST_GROUPS
          && components.stream().noneMatch(c -> c.group() == group)) {
        double[] scales =
            Vectors.filled(variables.length, 0.4 * scan.inputs().scalingRows() / variables.length);
        components.add(
            new Component(scan.inputs().term(), group, variables, scales, /* amplitude= */ 4));
      }
    }
    return Covariance.of(components);
  }

  /** Drops the variables whose linear effect is below the error in estimating one. */
  private Covariance withoutWeak(Covariance kernel, double scalingRows) {
    double precision =
        likelihood.blocks().stream().mapToDouble(block -> Vectors.sum(block.weights())).sum();
    double least = 0.5 * scalingRows / precision;
    return kernel.with(
        kernel.components().stream()
            .map(
                c ->
                    c.keeping(
                        j -> c.amplitude() * c.scales()[Indices.find(c.variables(), j)] >= least))
            .filter(c -> c.variables().length > 0)
            .toList());
  }

  /**
   * Returns the kernel after backward elimination, and then the kernels left by dropping the
   * doubtful variables one after another.
   */
  private List<Covariance> nestedKernels(Estimate start, ResidualScan scan) {
    Estimate current = start;
    int[] doubtful = new int[0];
    while (current.covariance().variables().length > 0) {
      double[] losses = losses(current, scan);
      doubtful =
          Indices.take(
              current.covariance().variables(),
              Indices.largest(Vectors.scaled(losses, -1), countBelow(losses, DOUBTFUL_LOSS)));
      int excess =
          Math.max(countBelow(losses, LEAST_LOSS), (doubtful.length - MOST_DOUBTFUL + 1) / 2);
      if (excess == 0) {
        break;
      }
      Covariance smaller = current.covariance();
      for (int j : Indices.first(doubtful, excess)) {
        smaller = smaller.without(j);
      }
      current = optimised(smaller, 6);
    }
    List<Covariance> nestedKernels = new ArrayList<>(List.of(current.covariance()));
    for (int j : doubtful) {
      Estimate smaller = without(current, j);
      if (smaller.deviance() - current.deviance() > DOUBTFUL_LOSS) {
        break;
      }
      nestedKernels.add(smaller.covariance());
      current = smaller;
    }
    return nestedKernels;
  }

  /**
   * Returns, for each of a fit's variables, the rise in deviance without it. An excluded variable
   * is charged only half its prior penalty here, since the sampler makes the final decision.
   */
  private double[] losses(Estimate fit, ResidualScan scan) {
    int[] variables = fit.covariance().variables();
    List<Estimate> without = workers.map(variables.length, i -> without(fit, variables[i]));
    return Vectors.of(
        variables.length,
        i -> without.get(i).deviance() - fit.deviance() + scan.logOdds(variables[i]));
  }

  private static int countBelow(double[] values, double bound) {
    return Indices.where(values.length, i -> values[i] < bound).length;
  }

  private Estimate optimised(Covariance start, int steps) {
    return Newton.to(0.3, steps)
        .minimise(
            likelihood,
            Parameters.each(start, likelihood.blocks().get(0), false),
            likelihood.at(start, Estimate.NONE));
  }

  private Estimate without(Estimate fit, int variable) {
    return likelihood.at(fit.covariance().without(variable), Estimate.NONE).estimate(false);
  }

  /**
   * Returns one set of alternatives for each group, which holds the group's distinct kernels. A
   * kernel of a single variable is left out, since a main effect serves.
   */
  private List<List<CandidateTerm>> alternativeSets(List<Covariance> nestedKernels, Inputs inputs) {
    Map<Integer, List<CandidateTerm>> alternativeSets = new TreeMap<>();
    for (Covariance kernel : nestedKernels) {
      for (Component component : kernel.components()) {
        List<CandidateTerm> alternatives =
            alternativeSets.computeIfAbsent(component.group(), group -> new ArrayList<>());
        if (component.variables().length > 1
            && alternatives.stream()
                .noneMatch(
                    candidate -> Arrays.equals(candidate.variables(), component.variables()))) {
          alternatives.add(new JointKernel(component, inputs, workers));
        }
      }
    }
    return alternativeSets.values().stream()
        .filter(alternatives -> !alternatives.isEmpty())
        .toList();
  }
}
