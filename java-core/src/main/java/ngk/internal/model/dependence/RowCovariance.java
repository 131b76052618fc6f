package ngk.internal.model.dependence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * C, the covariance that random effects and correlated noise give the rows, over the variance of
 * the independent noise. Serial noise has the covariance τ·exp(−|t − t′| / range) within a series,
 * and spatial noise has the same in the distance.
 *
 * <p>The parameters are those of each {@link GroupCovariance}, then τ and the range in units of the
 * rows' {@link Dependence#spacing}. All are positive.
 */
public final class RowCovariance {
  /** The change in a parameter's logarithm by which derivatives are taken. */
  public static final double STEP = 1e-6;

  private final Dependence dependence;
  private final double[] parameters;
  private final List<GroupCovariance> groups = new ArrayList<>();
  private final List<double[][]> loadings = new ArrayList<>();
  private final int[] series;

  private final SpatialNoise spatial;
  private final Map<Integer, RowCovariance> nudged;

  /**
   * The roots of the precisions {@link #whitenedUnder} which products are taken; none for exact
   * products.
   */
  private final double[] rootPrecisions;

  private RowCovariance(RowCovariance exact, double[] rootPrecisions) {
    this.dependence = exact.dependence;
    this.parameters = exact.parameters;
    this.series = exact.series;
    this.spatial = exact.spatial;
    this.nudged = exact.nudged;
    this.rootPrecisions = rootPrecisions;
    groups.addAll(exact.groups);
    loadings.addAll(exact.loadings);
  }

  /**
   * This covariance as a {@link Whitener} of rows with some precisions has it. That approximates
   * spatial noise, and products with the solutions that it gives must use the same approximation.
   */
  public RowCovariance whitenedUnder(double[] roots) {
    return dependence.spatial() ? new RowCovariance(this, roots) : this;
  }

  SpatialNoise spatial() {
    return spatial;
  }

  /** Independent rows ignore the parameters. */
  public RowCovariance(Dependence dependence, double[] parameters) {
    this.spatial = new SpatialNoise(this);
    this.nudged = new ConcurrentHashMap<>();
    this.rootPrecisions = new double[0];
    this.dependence = parameters.length == 0 ? Dependence.NONE : dependence;
    this.parameters = dependence.any() ? parameters : new double[0];
    this.series = this.dependence.series();
    int at = 0;
    for (Grouping grouping : this.dependence.groupings()) {
      groups.add(GroupCovariance.of(grouping, parameters, at));
      loadings.add(groups.get(groups.size() - 1).loadings());
      at += GroupCovariance.size(grouping.width());
    }
  }

  public boolean any() {
    return parameters.length > 0;
  }

  public Dependence dependence() {
    return dependence;
  }

  public double[] parameters() {
    return parameters;
  }

  public List<GroupCovariance> groups() {
    return groups;
  }

  /** τ; 0 without serial or spatial noise. */
  public double correlatedVariance() {
    return dependence.correlated() ? parameters[parameters.length - 2] : 0;
  }

  /** The time or distance over which the correlation falls to 1/e of its value. */
  public double range() {
    return parameters[parameters.length - 1] * dependence.spacing();
  }

  /** The correlation of the whole noise of two rows that are some time apart. */
  public double serialCorrelation(double gap) {
    return correlatedVariance() / (1 + correlatedVariance()) * Math.exp(-gap / range());
  }

  /** Returns this covariance with one parameter's logarithm raised by {@link #STEP}. */
  public RowCovariance nudged(int parameter) {
    double[] moved = parameters.clone();
    moved[parameter] *= Math.exp(STEP);
    return nudged
        .computeIfAbsent(parameter, unused -> new RowCovariance(dependence, moved))
        .whitenedUnder(rootPrecisions);
  }

  /** Adds entries 0 to {@code row} of that row of C to {@code out}. */
  public void addRow(int row, double[] out) {
    if (dependence.spatial()) {
      Vectors.addScaled(out, 1, spatial.row(row), row + 1);
    }
    int[] clusters = dependence.clusters();
    for (int l = row; any() && l >= 0 && clusters[l] == clusters[row]; l--) {
      out[l] += shared(l, this, row);
      if (dependence.serial() && series[l] == series[row]) {
        out[l] +=
            correlatedVariance()
                * Math.exp(-Math.abs(dependence.times()[l] - dependence.times()[row]) / range());
      }
    }
  }

  /** The covariance of the random effects of one of these rows and one of some others. */
  private double shared(int row, RowCovariance others, int other) {
    double sum = 0;
    for (int g = 0; g < others.groups.size(); g++) {
      int id = groups.get(g).grouping().ids()[row];
      for (int e = 0;
          id >= 0
              && id == others.groups.get(g).grouping().ids()[other]
              && e < loadings.get(g).length;
          e++) {
        sum += loadings.get(g)[e][row] * others.loadings.get(g)[e][other];
      }
    }
    return sum;
  }

  /** Adds to each row of a matrix the covariance of that new row's known levels with these rows. */
  public void addCross(Dependence rows, double[][] matrix) {
    RowCovariance others = new RowCovariance(rows, parameters);
    for (int i = 0; others.any() && i < matrix.length; i++) {
      for (int l = 0; l < matrix[i].length; l++) {
        matrix[i][l] += shared(l, others, i);
      }
    }
  }

  /** Each row's prior variance from the levels that are known, or from those that are not. */
  public double[] variances(int rows, boolean known) {
    double[] variances = new double[rows];
    for (int g = 0; g < groups.size(); g++) {
      int[] ids = groups.get(g).grouping().ids();
      for (double[] loading : loadings.get(g)) {
        Vectors.addScaled(
            variances,
            1,
            Vectors.of(rows, i -> (ids[i] >= 0) == known ? loading[i] * loading[i] : 0));
      }
    }
    return variances;
  }

  /** C times a vector, which for a fit's α is the predictor's random part. */
  public double[] times(double[] vector) {
    double[] total = correlatedTimes(vector);
    groups.forEach(
        group -> Vectors.addScaled(total, 1, group.grouping().predictor(group.effects(vector))));
    return total;
  }

  /**
   * Returns the serial or spatial part of C times a vector. A series takes one forward and one
   * backward pass.
   */
  public double[] correlatedTimes(double[] vector) {
    if (dependence.spatial()) {
      return rootPrecisions.length == 0
          ? spatial.times(vector)
          : spatial.times(vector, rootPrecisions);
    }
    double[] total = new double[vector.length];
    int[] order = dependence.inTime();
    double[] decays = decays(order);
    double carried = 0;
    for (int at = 0; at < order.length; at++) {
      total[order[at]] = carried + vector[order[at]];
      carried = decays[at] * total[order[at]];
    }
    carried = 0;
    for (int at = order.length - 1; at >= 0; at--) {
      carried *= decays[at];
      total[order[at]] += carried;
      carried += vector[order[at]];
    }
    return Vectors.scaled(total, correlatedVariance());
  }

  /** For each row in the order of time, the serial part's correlation with the next row's. */
  double[] decays(int[] order) {
    return Vectors.map(dependence.gaps(order), gap -> Math.exp(-gap / range()));
  }

  /** The derivative of C in the logarithm of each parameter, times a vector. */
  public double[][] slopes(double[] vector) {
    double[] plain = any() ? times(vector) : vector;
    return Matrices.of(
        parameters.length,
        p -> Vectors.scaled(Vectors.plus(nudged(p).times(vector), -1, plain), 1 / STEP));
  }

  /** Returns tr(M·∂C/∂log θ) for each parameter θ, given the lower triangle of a symmetric M. */
  public double[] traces(double[][] lower) {
    double plain = any() ? trace(lower) : 0;
    return Vectors.of(parameters.length, p -> (nudged(p).trace(lower) - plain) / STEP);
  }

  /** Returns tr(M·C), given the lower triangle of a symmetric M. */
  public double trace(double[][] lower) {
    double trace = 0;
    double[] row = new double[lower.length];
    for (int k = 0; k < lower.length; k++) {
      Arrays.fill(row, 0, k + 1, 0);
      addRow(k, row);
      trace += 2 * Vectors.dot(lower[k], row, 0, k) + lower[k][k] * row[k];
    }
    return trace;
  }
}
