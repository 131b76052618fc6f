package ngk.internal.kernel;

import java.util.function.IntPredicate;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * One term, amplitude · K(ξ), of a covariance that is measured in units of the noise variance.
 *
 * @param scales the paper's ξ, one for each of {@code variables}
 * @param amplitude 1/λ0, or ρ_g/λ0 for a group
 */
public record Component(int group, int[] variables, double[] scales, double amplitude) {
  /** Only the variables that pass the test. */
  public Component keeping(IntPredicate variable) {
    int[] kept = Indices.where(variables.length, i -> variable.test(variables[i]));
    return new Component(
        group, Indices.take(variables, kept), Vectors.take(scales, kept), amplitude);
  }
}
