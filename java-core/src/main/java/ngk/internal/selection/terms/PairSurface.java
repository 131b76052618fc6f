package ngk.internal.selection.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;

/**
 * An interaction of two variables: the product of their linear trends, or of a few basis functions
 * of each.
 */
public record PairSurface(int first, int second, boolean curved) implements CandidateTerm {
  /**
   * The prior standard deviations of the monotone basis function, and of the basis functions with
   * one and two turning points.
   */
  private static final List<Double> SPREADS = List.of(1.0, 0.7, 0.45);

  private static final int MOST_LEVELS = 8;

  @Override
  public double[][] features(Inputs rows) {
    double[][] across = waves(first, curved, rows);
    double[][] down = waves(second, curved, rows);
    return Matrices.of(
        across.length * down.length,
        f -> Vectors.times(across[f / down.length], down[f % down.length]));
  }

  /** One variable's basis functions: its levels, its trend, or a few waves. */
  public static double[][] waves(int variable, boolean curved, Inputs rows) {
    double[][] scores = rows.as(Terms.SCORE).features(variable);
    if (rows.isFactor(variable)) {
      return Arrays.copyOf(scores, Math.min(scores.length, MOST_LEVELS));
    }
    if (!curved) {
      return new double[][] {rows.as(Terms.TREND).features(variable)[0]};
    }
    return Matrices.of(
        Math.min(SPREADS.size(), Math.max(1, scores.length - 1)),
        k ->
            Vectors.scaled(
                new Product.Multiplicand(variable, k == 0 ? 0 : k + 1).values(rows),
                SPREADS.get(k) / (k == 0 && scores.length > 2 ? 2 : 1)));
  }

  @Override
  public int[] variables() {
    return new int[] {first, second};
  }

  @Override
  public double logRate() {
    return 0;
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(
        new PairSurface(first == out ? in : first, second == out ? in : second, curved));
  }
}
