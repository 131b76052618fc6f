package ngk.internal.selection.garrote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Gram;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The garrote's objective for a fixed α: ½‖r‖² + nλ Σ ξ, with r = C(y − λ0/2·α − K(ξ)α), where C
 * projects off the unpenalised design.
 *
 * <p>A slot is one variable in one group, and has one scale.
 */
public final class Garrote {
  private final Inputs inputs;
  private final Groups groups;
  private final int[] firstSlots;
  private final double[] rootPrecisions;
  private final double[] alpha;
  private final double[] target;
  private final Subspace design;
  private final double lambda0;
  private final int count;
  private final Workers workers;

  /** Takes α from {@code initial}, and fits {@code response}, which is already weighted. */
  public Garrote(
      Machine initial, double[] response, double lambda0, Groups groups, Workers workers) {
    Sample sample = initial.sample();
    this.inputs = sample.inputs();
    this.groups = groups;
    this.lambda0 = lambda0;
    this.workers = workers;
    this.count = sample.count();
    this.rootPrecisions = initial.rootPrecisions(0);
    this.alpha = Vectors.scaled(initial.alpha(0), 1 / lambda0);
    this.design = Subspace.spannedBy(Matrices.weighted(sample.design(), rootPrecisions));
    this.target = design.residual(Vectors.plus(response, -0.5, initial.residuals(0)));
    this.firstSlots = new int[groups.members().size() + 1];
    for (int g = 0; g < groups.members().size(); g++) {
      firstSlots[g + 1] = firstSlots[g] + groups.members().get(g).length;
    }
  }

  int slots() {
    return firstSlots[firstSlots.length - 1];
  }

  /** Returns n, the number of rows in the objective. */
  int count() {
    return count;
  }

  Workers workers() {
    return workers;
  }

  /**
   * The smallest λ at which every scale is 0, or some positive λ if the scales are 0 at every λ.
   */
  public double largestLambda() {
    double largest = Vectors.max(at(new double[slots()]).descents()) / count;
    return largest > 0
        ? largest
        : Math.max(Vectors.sumOfSquares(target) / count, Double.MIN_NORMAL);
  }

  /** The slots with a positive scale, as a covariance. */
  Covariance covariance(double[] scales) {
    List<Component> components = new ArrayList<>();
    for (int g = 0; g < groups.members().size(); g++) {
      Component component = component(g, scales);
      if (component.variables().length > 0) {
        components.add(component);
      }
    }
    return Covariance.of(components);
  }

  private Component component(int group, double[] scales) {
    int[] members = groups.members().get(group);
    double[] groupScales = Arrays.copyOfRange(scales, firstSlots[group], firstSlots[group + 1]);
    int[] active = Indices.where(groupScales.length, i -> groupScales[i] > 0);
    return new Component(
        inputs.term(),
        group,
        Indices.take(members, active),
        Vectors.take(groupScales, active),
        1 / lambda0);
  }

  /** The inverse of {@link #covariance}. */
  double[] scales(Covariance covariance) {
    double[] scales = new double[slots()];
    for (Component c : covariance.components()) {
      int[] members = groups.members().get(c.group());
      Vectors.put(
          scales,
          Arrays.stream(c.variables())
              .map(j -> firstSlots[c.group()] + Arrays.binarySearch(members, j))
              .toArray(),
          c.scales());
    }
    return scales;
  }

  double objective(Covariance covariance, double lambda) {
    return at(scales(covariance)).objective(lambda);
  }

  State at(double[] scales) {
    return new State(scales);
  }

  /** The kernel and the residual at one set of scales. */
  final class State {
    final double[] scales;
    final double[] residual;
    private final List<Gram> grams = new ArrayList<>();

    private State(double[] scales) {
      this.scales = scales;
      double[] fit = new double[alpha.length];
      for (int g = 0; g < groups.members().size(); g++) {
        Component component = component(g, scales);
        grams.add(component.gram(inputs, workers));
        if (component.variables().length > 0) {
          Vectors.addScaled(fit, 1, grams.get(g).times(alpha));
        }
      }
      this.residual = Vectors.plus(target, -1, design.residual(Vectors.times(rootPrecisions, fit)));
    }

    /** Whether the derivatives of K are the same at all scales. */
    boolean constantSlopes() {
      return grams.stream().allMatch(Gram::constantSlopes);
    }

    double objective(double lambda) {
      return Vectors.sumOfSquares(residual) / 2 + count * lambda * Vectors.sum(scales);
    }

    /** z = C·K'α for each of the slots, which ascend. */
    double[][] slopes(int[] slots) {
      List<double[]> all = new ArrayList<>();
      for (int g = 0; g < grams.size(); g++) {
        int[] variables = variables(g, slots);
        if (variables.length > 0) {
          for (double[] slope :
              Matrices.weighted(grams.get(g).slopes(variables, alpha), rootPrecisions)) {
            all.add(design.residual(slope));
          }
        }
      }
      return all.toArray(new double[0][]);
    }

    /** Returns zᵀr for every slot, which is minus the gradient of ½‖r‖² in the scales. */
    double[] descents() {
      return descents(Indices.range(0, slots()));
    }

    /** zᵀr for the slots given, which ascend. */
    double[] descents(int[] slots) {
      double[] weighted = Vectors.times(rootPrecisions, residual);
      return Matrices.flatten(
          Matrices.of(
              grams.size(),
              g -> {
                int[] variables = variables(g, slots);
                return variables.length == 0
                    ? new double[0]
                    : grams.get(g).bilinear(variables, weighted, alpha);
              }));
    }

    private int[] variables(int group, int[] slots) {
      int from = Indices.countBelow(slots, firstSlots[group]);
      int[] variables = new int[Indices.countBelow(slots, firstSlots[group + 1]) - from];
      Arrays.setAll(
          variables, i -> groups.members().get(group)[slots[from + i] - firstSlots[group]]);
      return variables;
    }
  }
}
