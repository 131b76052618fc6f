package ngk.internal.studies.cosso;

import java.util.Arrays;
import java.util.function.IntConsumer;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * K_θ = Σ θ_α K_α between any rows and the basis rows. An interaction's K_α is the product of two
 * main kernels. Rows are computed as needed, so that no matrix is held for each component.
 */
final class AnovaKernel {
  private static final int ROWS_PER_TASK = 16;

  private final Points basis;
  private final int[] columns;
  private final int[] first;
  private final int[] second;
  private final double[] weights;
  private final boolean additive;
  private final MainKernel[] mains;

  /** Components without weight are dropped. */
  AnovaKernel(Components components, double[] weights, Points basis) {
    int[] active = Indices.where(weights.length, c -> weights[c] > 0);
    Components kept = components.take(active);
    Components compact = kept.compact();
    this.basis = basis;
    this.columns = kept.columns();
    this.first = compact.first();
    this.second = compact.second();
    this.weights = Vectors.take(weights, active);
    this.additive = Arrays.stream(second).allMatch(j -> j < 0);
    this.mains = new MainKernel[columns.length];
    for (int j = 0; j < mains.length; j++) {
      mains[j] = new MainKernel(basis.values()[columns[j]], basis.levels()[columns[j]]);
    }
  }

  Points basis() {
    return basis;
  }

  /** Rows {@code from} to {@code to} − 1 of K_θ. */
  double[][] rows(Points points, int from, int to, Workers workers) {
    double[][] rows = new double[to - from][];
    forEachRow(rows.length, i -> rows[i] = row(points, from + i), workers);
    return rows;
  }

  /** K_θ·c. */
  double[] times(Points points, double[] coefficients, Workers workers) {
    double[] result = new double[points.count()];
    forEachRow(result.length, i -> result[i] = Vectors.dot(row(points, i), coefficients), workers);
    return result;
  }

  /** K_α·c for each component, without its weight. */
  double[][] effects(Points points, double[] coefficients, Workers workers) {
    double[][] effects = Matrices.zeros(weights.length, points.count());
    forEachRow(
        points.count(),
        i -> {
          double[][] main = mainRows(points, i);
          double[][] scaled = additive ? main : Matrices.eachTimes(main, coefficients);
          for (int c = 0; c < weights.length; c++) {
            double[] partner = second[c] < 0 ? coefficients : scaled[second[c]];
            effects[c][i] = Vectors.dot(main[first[c]], partner);
          }
        },
        workers);
    return effects;
  }

  private double[] row(Points points, int i) {
    double[] row = new double[basis.count()];
    double[][] main = additive ? new double[0][] : mainRows(points, i);
    for (int c = 0; c < weights.length; c++) {
      if (second[c] < 0) {
        mains[first[c]].addRow(points.values()[columns[first[c]]][i], weights[c], row);
      } else {
        addProduct(row, weights[c], main[first[c]], main[second[c]]);
      }
    }
    return row;
  }

  private double[][] mainRows(Points points, int i) {
    return Matrices.of(mains.length, j -> mains[j].row(points.values()[columns[j]][i]));
  }

  private static void addProduct(double[] target, double weight, double[] a, double[] b) {
    for (int k = 0; k < target.length; k++) {
      target[k] += weight * a[k] * b[k];
    }
  }

  private void forEachRow(int count, IntConsumer action, Workers workers) {
    workers.forEach(
        (count + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        (10.0 * mains.length + 3.0 * weights.length) * basis.count() * count,
        task -> {
          for (int i = task * ROWS_PER_TASK; i < Math.min(count, (task + 1) * ROWS_PER_TASK); i++) {
            workers.checkCancelled();
            action.accept(i);
          }
        });
  }
}
