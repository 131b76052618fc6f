package ngk.internal.data.table;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How a survey's rows were sampled: whole clusters, drawn independently within strata.
 *
 * @param clusters each row's cluster, counted from 0 across all strata; none if the rows are no
 *     survey
 * @param strata each cluster's stratum
 * @param sizes the number of clusters that were drawn in each stratum, with or without rows here
 * @param corrections what each stratum's variance is multiplied by: 1 less its sampling fraction,
 *     times the fractions of any earlier stages
 * @param within the next stage of sampling, which counts only if this one has sampling fractions
 */
public record SurveyDesign(
    int[] clusters,
    int[] strata,
    int[] sizes,
    double[] corrections,
    Optional<SurveyDesign> within) {
  public static final SurveyDesign NONE =
      new SurveyDesign(new int[0], new int[0], new int[0], new double[0], Optional.empty());

  public boolean any() {
    return sizes.length > 0;
  }

  public SurveyDesign rows(int[] rows) {
    return any()
        ? new SurveyDesign(
            Indices.take(clusters, rows),
            strata,
            sizes,
            corrections,
            within.map(next -> next.rows(rows)))
        : this;
  }

  /** The number of clusters that have rows. */
  public int clusterCount() {
    return Indices.union(clusters).length;
  }

  /** The number of strata that have rows. */
  public int stratumCount() {
    return Indices.union(Indices.take(strata, clusters)).length;
  }

  /**
   * Whether a column describes the clusters: it never changes within one, although they have
   * several rows.
   */
  public boolean isDescribedBy(Column column) {
    return any()
        && strata.length < clusters.length
        && new Grouping("", clusters, Collections.nCopies(strata.length, ""), List.of())
            .isDescribedBy(column);
  }

  /** The clusters less the strata, or infinity if the rows are no survey. */
  public double degreesOfFreedom() {
    return any() ? Math.max(1, clusterCount() - stratumCount()) : Double.POSITIVE_INFINITY;
  }

  /**
   * The design-based variance of a total over the rows. Each stratum adds n/(n − 1) times the sum
   * of squares of its n clusters' totals around their mean, times its correction.
   *
   * @param kept the share of the survey's rows that these are. Their values stand for all rows, and
   *     the variance that comes from having kept only some is taken off.
   */
  public double variance(double[] values, double kept) {
    double ofRows = Vectors.sumOfSquares(values);
    return kept < 1
        ? Math.max(variance(values) - (1 - kept) * ofRows, kept * ofRows)
        : variance(values);
  }

  private double variance(double[] values) {
    double[] totals = new double[strata.length];
    for (int i = 0; i < values.length; i++) {
      totals[clusters[i]] += values[i];
    }
    double[] sums = new double[sizes.length];
    double[] squares = new double[sizes.length];
    for (int c = 0; c < totals.length; c++) {
      sums[strata[c]] += totals[c];
      squares[strata[c]] += totals[c] * totals[c];
    }
    return Vectors.dot(
            corrections,
            Vectors.of(
                sizes.length,
                s ->
                    Math.max(0, sizes[s] * squares[s] - sums[s] * sums[s])
                        / Math.max(1, sizes[s] - 1)))
        + within.map(next -> next.variance(values)).orElse(0.0);
  }
}
