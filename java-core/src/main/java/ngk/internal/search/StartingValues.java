package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * Starting hyperparameters for a set of variables, from those of a similar set.
 *
 * <p>The Gaussian kernel holds variables in the components of their groups, except those that are
 * <em>apart</em>: each of these has a component of its own, and so enters additively.
 *
 * @param lambda0 the user's ridge, or NaN
 */
record StartingValues(Groups groups, Inputs inputs, double lambda0) {
  private static final double FRESH_AMPLITUDE = 4;

  /** Above this amplitude a Gaussian kernel is nearly a polynomial, which hides curved effects. */
  private static final double TEMPERED_AMPLITUDE = 20;

  /** A newcomer of this order is also tried apart. */
  private static final int RAPID = 3;

  private enum Style {
    WARM,
    TEMPERED,
    GENTLE
  }

  boolean separable() {
    return !inputs.kernel().linearInScales() && Double.isNaN(lambda0);
  }

  int[] apart(Covariance covariance) {
    return covariance.components().stream()
        .filter(groups::isAdditive)
        .mapToInt(component -> component.variables()[0])
        .toArray();
  }

  /** A few starts for {@code variables}, which are those of {@code known} and of the candidate. */
  List<Covariance> forSet(int[] variables, Covariance known, Candidate added) {
    int[] apart = Indices.minus(apart(known), added.interacting());
    List<Covariance> starts =
        new ArrayList<>(List.of(build(variables, apart, known, added, Style.WARM)));
    boolean free = !inputs.kernel().linearInScales() && !known.components().isEmpty();
    if (free && added.variables().length > 0) {
      if (Double.isNaN(lambda0)
          && known.components().stream().anyMatch(c -> c.amplitude() > 2 * TEMPERED_AMPLITUDE)) {
        starts.add(build(variables, apart, known, added, Style.TEMPERED));
      }
      int[] rapid =
          Arrays.stream(Indices.minus(added.variables(), added.interacting()))
              .filter(j -> added.order(j) >= RAPID)
              .toArray();
      if (separable() && rapid.length > 0) {
        starts.add(build(variables, Indices.union(apart, rapid), known, added, Style.WARM));
      }
      if (Arrays.stream(added.orders()).allMatch(order -> order == 1)) {
        starts.add(build(variables, apart, known, added, Style.GENTLE));
      }
    }
    return starts;
  }

  /**
   * Starts for some of the variables of {@code known}. One that is left alone in a group which is
   * no longer needed is also tried apart, or a useless variable could stay to hold that group open.
   */
  List<Covariance> forSubset(int[] variables, Covariance known) {
    int[] open = groups.cover(variables);
    int[] stranded =
        known.components().stream()
            .filter(c -> separable() && !groups.isAdditive(c) && Indices.find(open, c.group()) < 0)
            .map(c -> Indices.common(c.variables(), variables))
            .filter(left -> left.length == 1)
            .mapToInt(left -> left[0])
            .toArray();
    Covariance merged = arranged(variables, apart(known), known);
    return stranded.length == 0
        ? List.of(merged)
        : List.of(merged, arranged(variables, Indices.union(apart(known), stranded), known));
  }

  /** The given variables, with just these apart. */
  Covariance arranged(int[] variables, int[] apart, Covariance known) {
    return build(variables, apart, known, Candidate.smooth(new int[0]), Style.WARM);
  }

  /** One component for all variables, each with a small scale. */
  Covariance flat(int[] variables) {
    return Covariance.common(variables, 0.4 * inputs.scalingRows() / variables.length, amplitude());
  }

  private double amplitude() {
    if (inputs.kernel().linearInScales()) {
      return 1;
    }
    return Double.isNaN(lambda0) ? FRESH_AMPLITUDE : 1 / lambda0;
  }

  private Covariance build(
      int[] variables, int[] apart, Covariance known, Candidate added, Style style) {
    List<Component> components = new ArrayList<>();
    int[] joint = Indices.minus(variables, apart);
    for (int group : groups.cover(variables)) {
      int[] own = groups.within(group, joint);
      if (own.length == 0) {
        continue;
      }
      Component before = holding(known, c -> c.group() == group);
      double amplitude = before == null ? amplitude() : before.amplitude();
      double now = style == Style.TEMPERED ? Math.min(amplitude, TEMPERED_AMPLITUDE) : amplitude;
      double[] scales =
          Vectors.of(own.length, i -> scale(own[i], before, known, added, now, style));
      components.add(new Component(group, own, scales, now));
    }
    for (int j : Indices.minus(variables, joint)) {
      Component before = roughestIn(known, j);
      double amplitude = before == null ? amplitude() : before.amplitude();
      double[] scale = {scale(j, before, known, added, amplitude, style)};
      components.add(new Component(groups.apart(j), new int[] {j}, scale, amplitude));
    }
    return new Covariance(components);
  }

  /** The component in which a variable has its largest scale. */
  private static Component roughestIn(Covariance covariance, int variable) {
    return covariance.components().stream()
        .filter(c -> Indices.find(c.variables(), variable) >= 0)
        .max(Comparator.comparingDouble(c -> c.scales()[Indices.find(c.variables(), variable)]))
        .orElse(null);
  }

  private static Component holding(Covariance covariance, Predicate<Component> test) {
    return covariance.components().stream().filter(test).findFirst().orElse(null);
  }

  private double scale(
      int variable,
      Component own,
      Covariance known,
      Candidate added,
      double amplitude,
      Style style) {
    double rows = inputs.scalingRows();
    int order = added.order(variable);
    boolean linear = inputs.kernel().linearInScales();
    double proposed = rows * (linear ? 0.2 * Math.pow(order, 3) : 0.06 * order * order);
    if (style == Style.GENTLE) {
      proposed = Math.min(proposed, 0.05 * rows / amplitude);
    }
    Predicate<Component> holds = c -> Indices.find(c.variables(), variable) >= 0;
    Component source = own != null && holds.test(own) ? own : holding(known, holds);
    if (source == null) {
      return proposed;
    }
    double scale = source.scales()[Indices.find(source.variables(), variable)];
    // A lower amplitude needs a larger scale to keep the variance of the variable's linear effect.
    double compensated = Math.min(scale * source.amplitude() / amplitude, 0.15 * rows);
    return Math.max(Math.max(scale, compensated), proposed);
  }
}
