package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The hyperparameters of a kernel machine. Its parameters are each component's scales and then its
 * amplitude, component by component, and last those of the rows' dependence.
 *
 * @param dependence the parameters of a {@link RowCovariance}; none for independent rows
 */
public record Covariance(List<Component> components, double[] dependence) {
  public static final Covariance EMPTY = new Covariance(List.of(), new double[0]);

  public static Covariance of(List<Component> components) {
    return new Covariance(components, new double[0]);
  }

  /** One component in which all variables have the same scale. */
  public static Covariance common(Term term, int[] variables, double scale, double amplitude) {
    return of(
        List.of(
            new Component(term, 0, variables, Vectors.filled(variables.length, scale), amplitude)));
  }

  /** Returns a covariance of other components, with this one's dependence parameters. */
  public Covariance with(List<Component> others) {
    return new Covariance(others, dependence);
  }

  public Covariance withDependence(double[] parameters) {
    return new Covariance(components, parameters);
  }

  private Covariance map(UnaryOperator<Component> change) {
    return with(components.stream().map(change).toList());
  }

  /** The distinct variables that have a scale, ascending. */
  public int[] variables() {
    int[] all = new int[0];
    for (Component component : components) {
      all = Indices.union(all, component.variables());
    }
    return all;
  }

  /**
   * Each variable's scale, summed over the components that have the same term as the first
   * component.
   */
  public double[] scales(int variableCount) {
    double[] sums = new double[variableCount];
    for (Component component : components) {
      for (int i = 0;
          i < component.variables().length && component.term().equals(components.get(0).term());
          i++) {
        sums[component.variables()[i]] += component.scales()[i];
      }
    }
    return sums;
  }

  public Covariance without(int variable) {
    return with(
        components.stream()
            .filter(c -> !Arrays.equals(c.variables(), new int[] {variable}))
            .map(component -> component.keeping(j -> j != variable))
            .toList());
  }

  /** Returns this covariance with each variable given another position. */
  public Covariance renumbered(IntUnaryOperator position) {
    return map(
        c ->
            new Component(
                c.term(),
                c.group(),
                Arrays.stream(c.variables())
                    .map(j -> j == Background.VARIABLE ? j : position.applyAsInt(j))
                    .toArray(),
                c.scales(),
                c.amplitude()));
  }

  /** Multiplies each variable's scales by that variable's multiplier. */
  public Covariance rescaled(IntToDoubleFunction multiplier) {
    return map(
        c ->
            c.with(
                Vectors.times(
                    c.scales(), Arrays.stream(c.variables()).mapToDouble(multiplier).toArray()),
                c.amplitude()));
  }

  /** Multiplies every amplitude by one number. */
  public Covariance amplified(double multiplier) {
    return map(c -> c.with(c.scales(), multiplier * c.amplitude()));
  }

  public double[] parameters() {
    List<double[]> parts = new ArrayList<>();
    for (Component component : components) {
      parts.add(Vectors.append(component.scales(), component.amplitude()));
    }
    parts.add(dependence);
    return Matrices.flatten(parts.toArray(new double[0][]));
  }

  public Covariance withParameters(double[] parameters) {
    List<Component> changed = new ArrayList<>();
    int at = 0;
    for (Component c : components) {
      int end = at + c.variables().length;
      changed.add(c.with(Arrays.copyOfRange(parameters, at, end), parameters[end]));
      at = end + 1;
    }
    return new Covariance(changed, Arrays.copyOfRange(parameters, at, parameters.length));
  }
}
