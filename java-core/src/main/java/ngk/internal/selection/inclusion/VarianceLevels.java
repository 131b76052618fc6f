package ngk.internal.selection.inclusion;

import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The prior variances that a term may have, in units of the sampling variance of its effect. The
 * probabilities of these levels have a Dirichlet prior, so the included terms inform how large
 * another term is likely to be.
 */
public final class VarianceLevels {
  static final List<Double> RATIOS = List.of(7.0, 28.0, 140.0, 700.0, 1e4, 7e5, 7e8);

  /** The Dirichlet prior's pseudo-count for each level. */
  static final double PRIOR_COUNT = 0.1;

  /**
   * Beyond this many rows the levels grow in proportion to the rows, so that each stays the same
   * share of the variance.
   */
  public static final double STEADY_FROM = 3000;

  private VarianceLevels() {}

  /** Returns the level that is nearest to a ratio on a log scale. */
  public static int nearest(double ratio) {
    return Indices.ofLargest(
        Vectors.of(RATIOS.size(), s -> -Math.abs(Math.log(RATIOS.get(s) / ratio))));
  }
}
