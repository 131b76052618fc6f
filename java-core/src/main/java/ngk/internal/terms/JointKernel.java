package ngk.internal.terms;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Inducing;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Cholesky;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** A fitted kernel component as one term, through the Nyström features of a few rows. */
public final class JointKernel implements Form {
  private static final int CANDIDATE_ROWS = 400;

  /** The features stop when the variance that they leave could not be seen in this many rows. */
  private static final double UNSEEN = 4;

  private record Basis(KernelSum sum, Cholesky factor, int size) {}

  private final Component original;
  private final int[] variables;
  private final int doubtful;
  private final Inputs inputs;
  private final Workers workers;
  private Basis basis;

  /** {@code doubtful} of its variables are ones that some rival kernel does without. */
  public JointKernel(Component component, int doubtful, Inputs inputs, Workers workers) {
    this(component, component.variables(), doubtful, inputs, workers);
  }

  private JointKernel(
      Component original, int[] variables, int doubtful, Inputs inputs, Workers workers) {
    this.doubtful = doubtful;
    this.original = original;
    this.variables = variables;
    this.inputs = inputs;
    this.workers = workers;
  }

  Component component() {
    return new Component(
        original.term(), original.group(), variables, original.scales(), original.amplitude());
  }

  public Component perVariance() {
    return component()
        .with(Vectors.scaled(original.scales(), 1.0 / inputs.scalingRows()), original.amplitude());
  }

  private synchronized Basis basis() {
    if (basis == null) {
      Covariance covariance = Covariance.of(List.of(component()));
      int[] rows =
          Inducing.rows(
              inputs.range(0, Math.min(CANDIDATE_ROWS, inputs.rowCount())),
              covariance,
              Tuning.KERNEL_RANK,
              UNSEEN / inputs.rowCount(),
              workers);
      KernelSum sum = new KernelSum(inputs.rows(rows), covariance, workers);
      basis = new Basis(sum, Inducing.factor(sum, rows.length, workers), rows.length);
    }
    return basis;
  }

  @Override
  public double[][] features(Inputs rows) {
    Basis own = basis();
    return Matrices.transpose(
        own.factor().whiten(own.sum().denseCross(rows)), rows.rowCount(), own.size());
  }

  @Override
  public int[] variables() {
    return variables;
  }

  @Override
  public double[] credit() {
    return Vectors.scaled(original.scales(), 1 / Vectors.sum(original.scales()));
  }

  @Override
  public int order() {
    return Math.min(1, variables.length - 1);
  }

  @Override
  public OptionalInt ownSize() {
    double variance =
        original.amplitude()
            * original.term().commonVariance(Vectors.sum(original.scales()), inputs.scalingRows());
    double size = variance * inputs.rowCount() / variables.length;
    return OptionalInt.of(
        Indices.ofLargest(
            Tuning.SIZES.stream().mapToDouble(own -> -Math.abs(Math.log(own / size))).toArray()));
  }

  @Override
  public double logRate() {
    return (variables.length + 1) * Math.log(Tuning.SCALE_RATE)
        + doubtful * Math.log(Tuning.DOUBTFUL_RATE)
        - original.term().cost(original, inputs.scalingRows()) / 2;
  }

  @Override
  public JointKernel swapped(int out, int in) {
    return new JointKernel(
        original,
        Arrays.stream(variables).map(j -> j == out ? in : j).toArray(),
        doubtful,
        inputs,
        workers);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof JointKernel that
        && original.equals(that.original)
        && Arrays.equals(variables, that.variables);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(variables);
  }
}
