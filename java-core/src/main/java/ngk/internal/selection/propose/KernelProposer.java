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
 * Fits one kernel with a scale for each variable that is in and for a few outsiders, and offers it
 * on those that it needs. It carries strong smooth structure in one term, and finds effects that
 * show only together. Doubtful variables are left to the sampler, by offering the kernel without
 * them too.
 */
public final class KernelProposer implements Proposer {
  /** The scales are fitted to this many blocks, of about {@link #BLOCK_ROWS} rows each. */
  private static final int BLOCKS = 2;

  private static final int BLOCK_ROWS = 220;
  private static final int OUTSIDERS = 5;
  private static final int MOST_GROUPS = 5;

  /** A variable leaves if its {@link #losses loss} is below this. */
  private static final double IDLE = 4;

  /** A variable is doubtful if its loss is below this. */
  private static final double DOUBT = 22;

  private static final int MOST_DOUBTFUL = 3;

  private final Likelihood likelihood;
  private final Workers workers;

  /** Takes a least squares problem for each regression. */
  public KernelProposer(List<Sample> regressions, Workers workers) {
    int each = Math.max(1, BLOCKS / regressions.size());
    this.likelihood =
        new Likelihood(
            regressions.stream()
                .filter(own -> own.count() > 2 * own.design().length + 3)
                .limit(2L * BLOCKS)
                .flatMap(own -> own.blocks(BLOCK_ROWS, each, new int[0]).stream())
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
    Estimate fit = optimised(withoutFaint(first, scan.inputs().scalingRows()), 6);
    return sites(variants(fit, scan), scan.inputs());
  }

  /**
   * One component for each of the groups that hold most of the variables, with equal small scales.
   */
  private static Covariance flat(ResidualScan scan) {
    int[] pool = Indices.union(scan.pool(OUTSIDERS));
    Groups groups = scan.groups();
    List<Component> components = new ArrayList<>();
    for (int group : Indices.join(groups.cover(scan.included()), groups.cover(pool))) {
      int[] own = groups.within(group, pool);
      if (own.length > 0
          && components.size() < MOST_GROUPS
          && components.stream().noneMatch(c -> c.group() == group)) {
        double[] scales =
            Vectors.filled(own.length, 0.4 * scan.inputs().scalingRows() / own.length);
        components.add(new Component(scan.inputs().term(), group, own, scales, /* amplitude= */ 4));
      }
    }
    return Covariance.of(components);
  }

  /** Drops the variables whose linear effect is below the error in estimating one. */
  private Covariance withoutFaint(Covariance kernel, double scalingRows) {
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

  /** The kernel after backward elimination, and then without each doubtful variable in turn. */
  private List<Covariance> variants(Estimate start, ResidualScan scan) {
    Estimate current = start;
    int[] doubtful = new int[0];
    while (current.covariance().variables().length > 0) {
      double[] losses = losses(current, scan);
      doubtful =
          Indices.take(
              current.covariance().variables(),
              Indices.largest(Vectors.scaled(losses, -1), countBelow(losses, DOUBT)));
      int excess = Math.max(countBelow(losses, IDLE), (doubtful.length - MOST_DOUBTFUL + 1) / 2);
      if (excess == 0) {
        break;
      }
      Covariance smaller = current.covariance();
      for (int j : Indices.first(doubtful, excess)) {
        smaller = smaller.without(j);
      }
      current = optimised(smaller, 6);
    }
    List<Covariance> variants = new ArrayList<>(List.of(current.covariance()));
    for (int j : doubtful) {
      Estimate smaller = without(current, j);
      if (smaller.deviance() - current.deviance() > DOUBT) {
        break;
      }
      variants.add(smaller.covariance());
      current = smaller;
    }
    return variants;
  }

  /**
   * For each of a fit's variables, the rise in deviance without it. An outsider pays half its prior
   * cost here, since the sampler has the last word.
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
   * One site for each group, with its distinct variants as candidates. One variable needs no
   * kernel.
   */
  private List<List<CandidateTerm>> sites(List<Covariance> variants, Inputs inputs) {
    Map<Integer, List<CandidateTerm>> sites = new TreeMap<>();
    for (Covariance variant : variants) {
      for (Component component : variant.components()) {
        List<CandidateTerm> site =
            sites.computeIfAbsent(component.group(), group -> new ArrayList<>());
        if (component.variables().length > 1
            && site.stream()
                .noneMatch(
                    candidate -> Arrays.equals(candidate.variables(), component.variables()))) {
          site.add(new JointKernel(component, inputs, workers));
        }
      }
    }
    return sites.values().stream().filter(site -> !site.isEmpty()).toList();
  }
}
