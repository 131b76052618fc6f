package ngk.internal.model.dependence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Vectors;

/** The kinds of parameter in a {@link RowCovariance}, each with its start and its bounds. */
public enum DependenceParameter {
  VARIANCE(1, 1e-4, 1e6),

  /** (1 + r)/(1 − r) for a correlation r. */
  CORRELATION(1, 1e-2, 1e2),

  /**
   * The variance of serial or spatial noise. At its upper bound, 1% of the noise is independent.
   */
  CORRELATED_VARIANCE(1, 1e-2, 1e2),

  /** The range of the serial correlation, in units of the usual time between rows. */
  RANGE(3, 0.1, 1e4),

  /** The range of the spatial correlation, in units of the radius of the places. */
  SPATIAL_RANGE(0.3, 1e-4, 10);

  /** A search never starts from a smaller variance, where the likelihood is too flat to leave. */
  private static final double LEAST_START = 0.05;

  private final double start;
  private final double lowest;
  private final double highest;

  DependenceParameter(double start, double lowest, double highest) {
    this.start = start;
    this.lowest = lowest;
    this.highest = highest;
  }

  public double lowest() {
    return lowest;
  }

  public double highest() {
    return highest;
  }

  /** Returns the kinds of the parameters of some rows' dependence, in the parameters' order. */
  public static List<DependenceParameter> of(Dependence dependence) {
    List<DependenceParameter> kinds = new ArrayList<>();
    for (Grouping grouping : dependence.groupings()) {
      int width = grouping.width();
      kinds.addAll(Collections.nCopies(width, VARIANCE));
      kinds.addAll(Collections.nCopies(GroupCovariance.size(width) - width, CORRELATION));
    }
    if (dependence.correlated()) {
      kinds.addAll(List.of(CORRELATED_VARIANCE, dependence.serial() ? RANGE : SPATIAL_RANGE));
    }
    return kinds;
  }

  /**
   * Returns the starting values of a search, which are near the earlier values if there are any.
   */
  public static double[] start(Dependence dependence, double[] earlier) {
    List<DependenceParameter> kinds = of(dependence);
    return Vectors.of(
        kinds.size(),
        p ->
            earlier.length == 0
                ? kinds.get(p).start
                : Math.max(earlier[p], kinds.get(p) == SPATIAL_RANGE ? 0 : LEAST_START));
  }

  /**
   * Returns the parameters with each grouping's covariance scaled by its multiplier. The last
   * multiplier scales the variance of the correlated noise.
   */
  public static double[] scaled(Dependence dependence, double[] parameters, double[] multipliers) {
    double[] result = parameters.clone();
    int at = 0;
    for (int g = 0; g < dependence.groupings().size(); g++) {
      int width = dependence.groupings().get(g).width();
      for (int e = 0; e < width; e++) {
        result[at + e] *= multipliers[g];
      }
      at += GroupCovariance.size(width);
    }
    if (dependence.correlated()) {
      result[at] *= multipliers[multipliers.length - 1];
    }
    return result;
  }
}
