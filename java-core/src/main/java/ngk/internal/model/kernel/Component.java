package ngk.internal.model.kernel;

import java.util.function.IntPredicate;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * One summand, amplitude · K(ξ), of a covariance that is measured in units of the noise variance.
 *
 * @param scales the paper's ξ, one for each of {@code variables}
 * @param amplitude 1/λ0, or ρ_g/λ0 for a group
 */
public record Component(Term term, int group, int[] variables, double[] scales, double amplitude) {
  /** The group number of a component that belongs to no group. */
  public static final int NO_GROUP = -1;

  /** Returns this component with only the variables that pass the test. */
  public Component keeping(IntPredicate variable) {
    int[] kept = Indices.where(variables.length, i -> variable.test(variables[i]));
    return new Component(
        term, group, Indices.take(variables, kept), Vectors.take(scales, kept), amplitude);
  }

  public Component with(double[] otherScales, double otherAmplitude) {
    return new Component(term, group, variables, otherScales, otherAmplitude);
  }

  public Gram gram(Inputs inputs, Workers workers) {
    return term.gram(inputs.as(term), this, workers);
  }

  /** Returns whether the background is among the component's variables, where it comes last. */
  public boolean hasBackground() {
    return variables.length > 0 && variables[variables.length - 1] == Background.VARIABLE;
  }
}
