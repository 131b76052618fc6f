package ngk.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** The covariance matrix Σ amplitude · K of all components on some rows. */
public final class KernelSum {
  /**
   * The most bytes of matrices to keep. Each core may hold the sums of several blocks and trials.
   */
  private static final double KEPT_BYTES =
      Runtime.getRuntime().maxMemory() / (32.0 * Runtime.getRuntime().availableProcessors());

  private final Inputs inputs;
  private final Workers workers;
  private final boolean keep;
  private final List<Component> components;
  private final List<Gram> grams = new ArrayList<>();

  public KernelSum(Inputs inputs, Covariance covariance, Workers workers) {
    this.inputs = inputs;
    this.workers = workers;
    this.components = covariance.components();
    this.keep = 8 * (components.size() - 1) * Math.pow(inputs.rowCount(), 2) <= KEPT_BYTES;
    for (Component component : components) {
      grams.add(inputs.kernel().gram(inputs, component, workers));
    }
  }

  /** A component's matrix, which is formed anew for each use if all are too large to keep. */
  private Gram gram(int c) {
    return keep ? grams.get(c) : inputs.kernel().gram(inputs, components.get(c), workers);
  }

  /** Forms the matrices that are kept on all threads, before {@link #addRow} needs them. */
  public void build() {
    if (keep) {
      grams.forEach(Gram::build);
    }
  }

  /** For a kernel that is linear in its scales, the Ψ for which this matrix is ΨᵀΨ. */
  public double[][] features() {
    double[][] all = new double[0][];
    for (Component c : components) {
      double[] scales = Vectors.scaled(c.scales(), c.amplitude());
      all = Matrices.stack(all, inputs.scaledFeatures(c.variables(), scales));
    }
    return all;
  }

  /** Adds entries 0 to {@code row} of that row to {@code out}. */
  public void addRow(int row, double[] out) {
    for (int c = 0; c < grams.size(); c++) {
      grams.get(c).addRow(row, components.get(c).amplitude(), out);
    }
  }

  public double[] times(double[] vector) {
    return sum(inputs.rowCount(), gram -> gram.times(vector));
  }

  public double[] diagonal() {
    return sum(inputs.rowCount(), Gram::diagonal);
  }

  private double[] sum(int length, Function<Gram, double[]> term) {
    double[] total = new double[length];
    for (int c = 0; c < grams.size(); c++) {
      Vectors.addScaled(total, components.get(c).amplitude(), term.apply(gram(c)));
    }
    return total;
  }

  /** The covariance between each of some other rows and all of these. */
  public double[][] cross(Inputs others) {
    double[][] total = Matrices.zeros(others.rowCount(), inputs.rowCount());
    for (int c = 0; c < grams.size(); c++) {
      double[][] term = grams.get(c).cross(others);
      for (int i = 0; i < total.length; i++) {
        Vectors.addScaled(total[i], components.get(c).amplitude(), term[i]);
      }
    }
    return total;
  }

  /** The derivative of this matrix by the logarithm of each parameter, times a vector. */
  public double[][] slopes(double[] vector) {
    List<double[]> all = new ArrayList<>();
    for (int c = 0; c < grams.size(); c++) {
      Component component = components.get(c);
      Gram gram = gram(c);
      double[][] slopes = gram.slopes(component.variables(), vector);
      for (int i = 0; i < slopes.length; i++) {
        all.add(Vectors.scaled(slopes[i], component.amplitude() * component.scales()[i]));
      }
      all.add(Vectors.scaled(gram.times(vector), component.amplitude()));
    }
    return all.toArray(new double[0][]);
  }

  /** The trace of each of those derivatives times a symmetric matrix, given its lower triangle. */
  public double[] traces(double[][] lower) {
    double[][] parts = new double[grams.size()][];
    for (int c = 0; c < parts.length; c++) {
      Component component = components.get(c);
      double[] factors =
          Vectors.scaled(Vectors.append(component.scales(), 1), component.amplitude());
      parts[c] = Vectors.times(gram(c).traces(lower), factors);
    }
    return Matrices.flatten(parts);
  }

  /** Those traces, given the trace for each row of {@link #features}. */
  public double[] tracesByFeature(double[] byFeature) {
    double[][] parts = new double[grams.size()][];
    int at = 0;
    for (int c = 0; c < parts.length; c++) {
      int[] variables = components.get(c).variables();
      int end = at + inputs.features(variables).length;
      double[] traces = inputs.sumByVariable(variables, Arrays.copyOfRange(byFeature, at, end));
      parts[c] = Vectors.append(traces, Vectors.sum(traces));
      at = end;
    }
    return Matrices.flatten(parts);
  }
}
