package ngk.internal.model.dependence;

import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The covariance of one level's random effects, over the noise's variance.
 *
 * @param root its lower triangular factor
 */
public record GroupCovariance(Grouping grouping, double[][] root) {
  /** The number of parameters for this many effects. */
  static int size(int width) {
    return width * (width + 1) / 2;
  }

  /**
   * The parameters are the variances, and then (1 + r)/(1 − r) for each partial correlation r, so
   * that any positive values give a covariance.
   */
  static GroupCovariance of(Grouping grouping, double[] parameters, int from) {
    int width = grouping.width();
    double[][] root = Matrices.zeros(width, width);
    int at = from + width;
    for (int a = 0; a < width; a++) {
      double left = Math.sqrt(parameters[from + a]);
      for (int b = 0; b < a; b++, at++) {
        double partial = (parameters[at] - 1) / (parameters[at] + 1);
        root[a][b] = partial * left;
        left *= Math.sqrt(1 - partial * partial);
      }
      root[a][a] = left;
    }
    return new GroupCovariance(grouping, root);
  }

  /** Returns this covariance for the grouping of other rows. */
  GroupCovariance on(Grouping rows) {
    return new GroupCovariance(rows, root);
  }

  /**
   * Returns the loadings of each row on the independent standard normal variables behind its
   * level's effects.
   */
  double[][] loadings() {
    double[][] design = grouping.design();
    return Matrices.of(
        root.length,
        b ->
            Matrices.combine(
                design, Vectors.of(root.length, a -> root[a][b]), grouping.ids().length));
  }

  /**
   * Returns the random effects, as effects × levels, given the coefficients of the covariance's
   * columns in the predictor.
   */
  public double[][] effects(double[] alpha) {
    double[][] loadings = loadings();
    double[][] normals =
        Matrices.of(root.length, b -> grouping.sums(Vectors.times(loadings[b], alpha)));
    return Matrices.of(
        root.length, a -> Matrices.combine(normals, root[a], grouping.labels().size()));
  }

  /** The covariance matrix, for slopes in the user's units and intercepts where they are 0. */
  public double[][] inUserUnits() {
    double[][] change = grouping.toUserUnits();
    double[][] factor =
        Matrices.of(root.length, a -> Matrices.combine(root, change[a], root.length));
    return Matrices.of(root.length, a -> Matrices.times(factor, factor[a]));
  }

  /**
   * Returns the conditional covariance of each pair of effects in each level. It is conditional on
   * the level's rows, which have the given precisions, and on all the rest of the predictor.
   */
  public double[][] conditional(double[] precisions, Workers workers) {
    int width = root.length;
    double[][] loadings = loadings();
    double[][] sums =
        Matrices.of(
            width * width,
            ab ->
                grouping.sums(
                    Vectors.times(
                        precisions, Vectors.times(loadings[ab / width], loadings[ab % width]))));
    double[][] result = Matrices.zeros(width * width, grouping.labels().size());
    for (int level = 0; level < grouping.labels().size(); level++) {
      workers.checkCancelled();
      double[][] precision = Matrices.zeros(width, width);
      for (int a = 0; a < width; a++) {
        for (int b = 0; b < width; b++) {
          precision[a][b] = sums[a * width + b][level] + (a == b ? 1 : 0);
        }
      }
      SmallCholesky factor = SmallCholesky.of(precision);
      double[][] white = Matrices.of(width, a -> factor.whiten(root[a]));
      for (int ab = 0; ab < result.length; ab++) {
        result[ab][level] = Vectors.dot(white[ab / width], white[ab % width]);
      }
    }
    return result;
  }
}
