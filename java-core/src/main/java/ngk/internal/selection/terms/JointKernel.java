package ngk.internal.selection.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.model.inference.Inducing;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.VarianceLevels;

/** A fitted kernel component as one term, through the Nyström features of a few rows. */
public final class JointKernel implements CandidateTerm {
  /** Each fitted parameter of the kernel multiplies the term's prior rate by this value. */
  private static final double PARAMETER_RATE = 0.7;

  private static final int MOST_FEATURES = 80;

  /** The inducing rows of the Nyström features are chosen from this many rows. */
  private static final int CANDIDATE_ROWS = 400;

  /**
   * No more features are added once the variance that they leave unexplained, times the number of
   * rows, is below this value. The data could not reveal so little variance.
   */
  private static final double UNSEEN = 4;

  private record Basis(KernelSum sum, Cholesky factor, int size) {}

  private final Component original;
  private final int[] variables;

  private final Inputs inputs;
  private final Workers workers;
  private Basis basis;

  public JointKernel(Component component, Inputs inputs, Workers workers) {
    this(component, component.variables(), inputs, workers);
  }

  private JointKernel(Component original, int[] variables, Inputs inputs, Workers workers) {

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
              inputs.rows(
                  RowSampler.of(Arrays.stream(variables).mapToObj(inputs::column).toList())
                      .sample(CANDIDATE_ROWS)),
              covariance,
              MOST_FEATURES,
              UNSEEN / inputs.rowCount(),
              workers);
      KernelSum sum = new KernelSum(inputs.rows(rows), covariance, workers);
      basis = new Basis(sum, Inducing.factor(sum, rows.length, workers), rows.length);
    }
    return basis;
  }

  @Override
  public double[][] features(Inputs rows) {
    Basis nystrom = basis();
    return Matrices.transpose(
        nystrom.factor().whiten(nystrom.sum().denseCross(rows)), rows.rowCount(), nystrom.size());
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
  public OptionalInt fixedLevel() {
    double variance =
        original.amplitude()
            * original.term().commonVariance(Vectors.sum(original.scales()), inputs.scalingRows());
    return OptionalInt.of(VarianceLevels.nearest(variance * inputs.rowCount() / variables.length));
  }

  @Override
  public double logRate() {
    return (variables.length + 1) * Math.log(PARAMETER_RATE);
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(
        new JointKernel(
            original,
            Arrays.stream(variables).map(j -> j == out ? in : j).toArray(),
            inputs,
            workers));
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
