package ngk.internal.inference;

import java.util.Arrays;
import java.util.List;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** Posterior variances of a fitted machine's predictor at new rows, over σ². */
public record Uncertainty(Machine machine, Workers workers) {
  /** The variance at each row. */
  public double[] atEach(Inputs rows, double[][] design) {
    int n = rows.rowCount();
    double[][] parts = new double[(n + Prior.CHUNK - 1) / Prior.CHUNK][];
    for (int chunk = 0; chunk < parts.length; chunk++) {
      int[] part = Indices.range(chunk * Prior.CHUNK, Math.min(n, (chunk + 1) * Prior.CHUNK));
      Inputs some = rows.rows(part);
      double[][] terms = Matrices.of(design.length, t -> Vectors.take(design[t], part));
      parts[chunk] = variances(points(some, terms), cross(some), covarianceOn(some).diagonal());
    }
    return Matrices.flatten(parts);
  }

  /** The variance of the mean over each set of rows, with the covariates at their means. */
  public double[] ofMeans(List<Inputs> sets) {
    double[][] points = new double[sets.size()][];
    double[][] cross = new double[sets.size()][];
    double[] prior = new double[sets.size()];
    for (int s = 0; s < sets.size(); s++) {
      Inputs rows = sets.get(s);
      double[] shares = Vectors.filled(rows.rowCount(), 1.0 / rows.rowCount());
      double[][] terms = Matrices.zeros(machine.sample().design().length, shares.length);
      Arrays.fill(terms[0], 1);
      points[s] = mean(points(rows, terms), shares);
      cross[s] = mean(cross(rows), shares);
      prior[s] = Vectors.dot(shares, covarianceOn(rows).times(shares));
    }
    return variances(points, cross, prior);
  }

  private static double[] mean(double[][] rows, double[] shares) {
    return Matrices.combine(rows, shares, rows[0].length);
  }

  private KernelSum covarianceOn(Inputs rows) {
    return new KernelSum(rows, machine.prior().covariance(), workers);
  }

  private double[][] points(Inputs rows, double[][] design) {
    double[][] terms = Matrices.stack(machine.prior().features(rows), design);
    return Matrices.transpose(terms, terms.length, rows.rowCount());
  }

  private double[][] cross(Inputs rows) {
    return machine.prior().dense()
        ? Matrices.weighted(machine.prior().sum().cross(rows), machine.rootPrecisions())
        : new double[rows.rowCount()][0];
  }

  private double[] variances(double[][] points, double[][] cross, double[] prior) {
    int features = machine.prior().features().length;
    double[] rest =
        Vectors.of(prior.length, i -> prior[i] - Vectors.dot(points[i], points[i], 0, features));
    double[] variances = machine.posterior().variances(points, cross, rest);
    return Vectors.of(variances.length, i -> Math.max(variances[i], 0));
  }
}
