package ngk.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * The hyperparameters of a kernel machine: one component, or one for each active group.
 *
 * <p>Its parameters are each component's scales and then its amplitude, component by component.
 */
public record Covariance(List<Component> components) {
  public static final Covariance EMPTY = new Covariance(List.of());

  /** One component in which all variables have the same scale. */
  public static Covariance common(int[] variables, double scale, double amplitude) {
    double[] scales = Vectors.filled(variables.length, scale);
    return new Covariance(List.of(new Component(0, variables, scales, amplitude)));
  }

  /** The distinct variables, ascending. */
  public int[] variables() {
    int[] all = new int[0];
    for (Component component : components) {
      all = Indices.union(all, component.variables());
    }
    return all;
  }

  /** Each variable's scale, summed over the components that hold it. */
  public double[] scales(int variableCount) {
    double[] sums = new double[variableCount];
    for (Component component : components) {
      for (int i = 0; i < component.variables().length; i++) {
        sums[component.variables()[i]] += component.scales()[i];
      }
    }
    return sums;
  }

  public Covariance without(int variable) {
    return new Covariance(
        components.stream()
            .map(component -> component.keeping(j -> j != variable))
            .filter(component -> component.variables().length > 0)
            .toList());
  }

  /** The same covariance with each variable given another position. */
  public Covariance renumbered(IntUnaryOperator position) {
    List<Component> moved = new ArrayList<>();
    for (Component c : components) {
      int[] variables = Arrays.stream(c.variables()).map(position).toArray();
      moved.add(new Component(c.group(), variables, c.scales(), c.amplitude()));
    }
    return new Covariance(moved);
  }

  /** Each variable's scales times a factor. */
  public Covariance rescaled(IntToDoubleFunction factor) {
    List<Component> changed = new ArrayList<>();
    for (Component c : components) {
      double[] factors = Arrays.stream(c.variables()).mapToDouble(factor).toArray();
      changed.add(
          new Component(
              c.group(), c.variables(), Vectors.times(c.scales(), factors), c.amplitude()));
    }
    return new Covariance(changed);
  }

  /** For a kernel that is linear in its scales, the same covariance at another amplitude. */
  public Covariance withAmplitude(double amplitude) {
    List<Component> changed = new ArrayList<>();
    for (Component c : components) {
      changed.add(
          new Component(
              c.group(),
              c.variables(),
              Vectors.scaled(c.scales(), c.amplitude() / amplitude),
              amplitude));
    }
    return new Covariance(changed);
  }

  /** Every amplitude times a factor. */
  public Covariance amplified(double factor) {
    return new Covariance(
        components.stream()
            .map(c -> new Component(c.group(), c.variables(), c.scales(), factor * c.amplitude()))
            .toList());
  }

  public double[] parameters() {
    List<double[]> parts = new ArrayList<>();
    for (Component component : components) {
      parts.add(component.scales());
      parts.add(new double[] {component.amplitude()});
    }
    return Matrices.flatten(parts.toArray(new double[0][]));
  }

  public Covariance withParameters(double[] parameters) {
    List<Component> changed = new ArrayList<>();
    int at = 0;
    for (Component c : components) {
      int end = at + c.variables().length;
      double[] scales = Arrays.copyOfRange(parameters, at, end);
      changed.add(new Component(c.group(), c.variables(), scales, parameters[end]));
      at = end + 1;
    }
    return new Covariance(changed);
  }
}
