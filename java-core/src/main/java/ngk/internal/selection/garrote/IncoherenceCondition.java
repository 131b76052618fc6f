package ngk.internal.selection.garrote;

import java.util.Arrays;
import ngk.internal.data.table.Checks;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Start;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Gram;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The left side of the paper's condition for an inactive variable to stay out of the garrote, which
 * must be at most 1: z_0ᵀZ_1(Z_1ᵀZ_1)⁻¹1 − λ0/(2nλ) · z_0ᵀPα. Here z_j = K'_j α at scale ρ on the
 * active variables, and P projects off their columns Z_1.
 *
 * @param limit the first term, for each inactive variable
 * @param pull the second term times λ
 */
public record IncoherenceCondition(double[] limit, double[] pull) {
  public static IncoherenceCondition of(Sample sample, int[] active, Start start, Workers workers) {
    Inputs inputs = sample.inputs();
    int[] all = Indices.range(0, inputs.variableCount());
    double[] alpha =
        Vectors.scaled(start.machine(sample, all, workers).alpha(0), 1 / start.lambda0());
    Gram gram =
        Covariance.common(inputs.term(), active, start.rho(), 1)
            .components()
            .get(0)
            .gram(inputs, workers);
    Subspace design = Subspace.spannedBy(sample.design());
    double[][] z =
        Arrays.stream(gram.slopes(all, alpha)).map(design::residual).toArray(double[][]::new);
    double[][] inside = Matrices.of(active.length, i -> z[active[i]]);
    Subspace span = Subspace.spannedBy(inside);
    Checks.require(
        span.basis().length == active.length,
        "The active columns are collinear. Leave the redundant ones out of active.");
    double[][] outside =
        Arrays.stream(Indices.minus(all, active)).mapToObj(j -> z[j]).toArray(double[][]::new);
    double[] weights =
        SmallCholesky.of(Products.gram(inside, workers)).solve(Vectors.filled(active.length, 1));
    return new IncoherenceCondition(
        Matrices.times(outside, Matrices.combine(inside, weights, alpha.length)),
        Vectors.scaled(
            Matrices.times(outside, span.residual(alpha)), start.lambda0() / (2 * sample.count())));
  }

  /** The largest value over the inactive variables. */
  public double at(double lambda) {
    return Vectors.max(Vectors.plus(limit, -1 / lambda, pull));
  }
}
