package ngk.internal.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Blocks;
import ngk.internal.inference.Estimate;
import ngk.internal.inference.Likelihood;
import ngk.internal.inference.Newton;
import ngk.internal.inference.Parameters;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.terms.JointKernel;

/**
 * Fits one kernel with a scale for each of many variables, and offers it on those that keep a
 * scale. It carries strong smooth structure in one term, and finds effects that show only together.
 * The doubtful variables are left to the sampler, by offering the kernel without them too.
 */
public final class KernelProposer implements Proposer {
  private static final int JOINT_ROUNDS = 3;
  private static final int JOINT_STEPS = 4;
  private static final int MOST_GROUPS = 5;

  private static final double FIRST_AMPLITUDE = 4;
  private static final double REDUNDANT = 0.7;

  private final Likelihood likelihood;
  private final MarginalScan scan;
  private final Workers workers;

  /** Takes a least squares problem for each channel. */
  public KernelProposer(List<Sample> channels, MarginalScan scan, Workers workers) {
    int each = Math.max(1, Tuning.KERNEL_BLOCKS / channels.size());
    this.likelihood =
        new Likelihood(
            channels.stream()
                .filter(own -> own.count() > 2 * own.design().length + 3)
                .limit(2L * Tuning.KERNEL_BLOCKS)
                .flatMap(own -> Blocks.of(own, Tuning.KERNEL_BLOCK, each).stream())
                .toList(),
            workers);
    this.scan = scan;
    this.workers = workers;
  }

  @Override
  public List<List<Form>> propose(ResidualScan clues) {
    if (likelihood.blocks().isEmpty()) {
      return List.of();
    }
    // Many outsiders can fit the noise of few rows together, so a few of them also try without the
    // rest.
    List<Covariance> variants =
        workers
            .map(
                2,
                wide ->
                    variants(
                        flat(
                            clues,
                            wide == 0
                                ? Indices.join(clues.members(), clues.strongest(Tuning.KERNEL_FEW))
                                : clues.pool(Tuning.KERNEL_POOL)),
                        clues))
            .stream()
            .flatMap(List::stream)
            .toList();
    return sites(variants, clues.inputs());
  }

  /** The kernel on the variables that keep a scale, and then without each doubtful one in turn. */
  private List<Covariance> variants(Covariance start, ResidualScan clues) {
    Estimate current = joint(start, clues.inputs().scalingRows());
    int[] doubtful = new int[0];
    while (current.covariance().variables().length > 0) {
      Estimate base = current;
      int[] variables = base.covariance().variables();
      List<Estimate> without = workers.map(variables.length, i -> without(base, variables[i]));
      double[] losses =
          Vectors.of(
              variables.length,
              i -> without.get(i).deviance() - base.deviance() + clues.logOdds(variables[i]));
      doubtful =
          Indices.take(
              variables,
              Indices.largest(
                  Vectors.scaled(losses, -1),
                  Indices.where(losses.length, i -> losses[i] < Tuning.KERNEL_DOUBT).length));
      int excess =
          Math.max(
              Indices.where(losses.length, i -> losses[i] < Tuning.KERNEL_IDLE).length,
              (doubtful.length - Tuning.KERNEL_DOUBTFUL + 1) / 2);
      if (excess == 0) {
        break;
      }
      current = optimised(dropped(base, Indices.first(doubtful, excess)).covariance(), 6);
    }
    List<Covariance> variants = new ArrayList<>(List.of(current.covariance()));
    for (int j : doubtful) {
      Estimate smaller = optimised(without(current, j).covariance(), 3);
      if (smaller.deviance() - current.deviance() > Tuning.KERNEL_DOUBT) {
        break;
      }
      variants.add(smaller.covariance());
      current = smaller;
    }
    return variants;
  }

  /** One component for each of the groups that hold most of the pool, with small scales. */
  private static Covariance flat(ResidualScan clues, int[] variables) {
    int[] pool = Indices.union(variables);
    Groups groups = clues.groups();
    List<Component> components = new ArrayList<>();
    for (int group : Indices.join(groups.cover(clues.members()), groups.cover(pool))) {
      int[] own = groups.within(group, pool);
      if (own.length > 0
          && components.size() < MOST_GROUPS
          && components.stream().noneMatch(c -> c.group() == group)) {
        double[] shares =
            Vectors.of(own.length, i -> clues.isMember(own[i]) ? Tuning.KERNEL_HEAD_START : 1);
        components.add(
            new Component(
                clues.inputs().term(),
                group,
                own,
                Vectors.scaled(shares, 0.4 * clues.inputs().scalingRows() / Vectors.sum(shares)),
                FIRST_AMPLITUDE));
      }
    }
    return Covariance.of(components);
  }

  /** Variables whose linear effect is below the error in estimating one leave every few steps. */
  private Estimate joint(Covariance start, double unit) {

    double precision =
        likelihood.blocks().stream().mapToDouble(block -> Vectors.sum(block.weights())).sum();
    Covariance covariance = start;
    for (int round = 0; round < JOINT_ROUNDS; round++) {
      covariance =
          covariance.with(
              optimised(covariance, JOINT_STEPS).covariance().components().stream()
                  .map(
                      c ->
                          c.keeping(
                              j ->
                                  c.amplitude() * c.scales()[Indices.find(c.variables(), j)] / unit
                                      >= 0.5 / precision))
                  .filter(c -> c.variables().length > 0)
                  .toList());
    }
    return optimised(covariance, JOINT_STEPS);
  }

  private Estimate optimised(Covariance start, int steps) {
    return Newton.to(0.3, steps)
        .minimise(
            likelihood,
            Parameters.each(start, likelihood.blocks().get(0), false),
            likelihood.at(start, Estimate.NONE));
  }

  /** Drops the variables in turn, but for any that the earlier ones' absence has made necessary. */
  private Estimate dropped(Estimate base, int[] variables) {
    Estimate current = base;
    for (int j : variables) {
      Estimate next = without(current, j);
      current =
          j == variables[0] || next.deviance() - current.deviance() < Tuning.KERNEL_DOUBT
              ? next
              : current;
    }
    return current;
  }

  /** The fit without a variable, whose scale passes to a close correlate if there is one. */
  private Estimate without(Estimate base, int variable) {
    Covariance rest = base.covariance().without(variable);
    List<Covariance> trials = new ArrayList<>(List.of(rest));
    int[] others = rest.variables();
    double[] correlations =
        others.length == 0 ? new double[] {0} : scan.correlations(new int[] {variable}, others)[0];
    if (Vectors.max(correlations) > REDUNDANT) {
      int heir = others[Indices.ofLargest(correlations)];
      double[] scales = base.covariance().scales(Math.max(variable, others[others.length - 1]) + 1);
      trials.add(
          rest.rescaled(
              j ->
                  j == heir
                      ? 1
                          + Math.sqrt(scales[variable] / scales[heir])
                          + scales[variable] / scales[heir]
                      : 1));
    }
    return likelihood.best(trials, Estimate.NONE).estimate(false);
  }

  /** One site for each group, with its distinct variants as forms. One variable needs no kernel. */
  private List<List<Form>> sites(List<Covariance> variants, Inputs inputs) {
    Map<Integer, List<Form>> sites = new TreeMap<>();
    int[] firm =
        variants.stream()
            .map(Covariance::variables)
            .filter(own -> own.length > 0)
            .min(Comparator.comparingInt(own -> own.length))
            .orElse(new int[0]);
    for (Covariance variant : variants) {
      for (Component component : variant.components()) {
        List<Form> site = sites.computeIfAbsent(component.group(), group -> new ArrayList<>());
        if (component.variables().length > 1
            && site.stream()
                .noneMatch(form -> Arrays.equals(form.variables(), component.variables()))) {
          site.add(
              new JointKernel(
                  component,
                  Math.min(
                      Tuning.KERNEL_DOUBTFUL, Indices.minus(component.variables(), firm).length),
                  inputs,
                  workers));
        }
      }
    }
    return sites.values().stream().filter(site -> !site.isEmpty()).toList();
  }
}
