package ngk.internal.inference;

import java.util.Arrays;
import java.util.List;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** Posterior variances of a machine's predictors, without the subjects' intercepts, over σ². */
public final class Uncertainty {
  private final Prior prior;
  private final Laplace laplace;

  Uncertainty(Prior prior, Laplace laplace) {
    this.prior = prior;
    this.laplace = laplace;
  }

  /** The uncertainty around a mode that is already known. */
  public static Uncertainty around(Sample sample, Prior prior, double[][] link) {
    return new Uncertainty(prior, Laplace.at(sample, prior, link));
  }

  /** The variance of each predictor at each row. */
  public double[][] atEach(Inputs rows, double[][] design, Workers workers) {
    Chunks chunks = Chunks.of(rows, Prior.CHUNK / 4);
    return chunks.join(
        laplace.posteriors().size(),
        chunk -> {
          Inputs some = chunks.slice(rows, chunk);
          return variances(
              points(some, chunks.slice(design, chunk), workers),
              prior.cross(some, workers),
              new KernelSum(some, prior.covariance(), workers).diagonal(),
              workers);
        },
        workers);
  }

  /** The variance of the mean over each set of rows, with the covariates at their means. */
  public double[][] ofMeans(List<Inputs> sets, Workers workers) {
    double[][] points = new double[sets.size()][];
    double[][] cross = new double[sets.size()][];
    double[] own = new double[sets.size()];
    workers.forEach(
        sets.size(),
        s -> {
          Inputs rows = sets.get(s);
          double[] shares = Vectors.filled(rows.rowCount(), 1.0 / rows.rowCount());
          double[][] terms = Matrices.zeros(laplace.sample().design().length, shares.length);
          Arrays.fill(terms[0], 1);
          points[s] = mean(points(rows, terms, workers), shares);
          cross[s] = mean(prior.cross(rows, workers), shares);
          own[s] =
              Vectors.dot(shares, new KernelSum(rows, prior.covariance(), workers).times(shares));
        });
    return variances(points, cross, own, workers);
  }

  /** The variance of each predictor's coefficients of B. */
  public double[][] ofFixedEffects(Workers workers) {
    int terms = laplace.sample().design().length;
    double[][] points =
        Matrices.of(
            terms, t -> Vectors.of(prior.width() + terms, i -> i == prior.width() + t ? 1 : 0));
    return variances(
        points,
        Matrices.zeros(terms, laplace.sample().weights().length * (prior.width() == 0 ? 1 : 0)),
        new double[terms],
        workers);
  }

  private static double[] mean(double[][] rows, double[] shares) {
    return Matrices.combine(rows, shares, rows[0].length);
  }

  private double[][] points(Inputs rows, double[][] design, Workers workers) {
    double[][] terms = Matrices.stack(prior.features(rows, workers), design);
    return Matrices.transpose(terms, terms.length, rows.rowCount());
  }

  private double[][] variances(double[][] points, double[][] cross, double[] own, Workers workers) {
    double[] rest =
        Vectors.of(own.length, i -> own[i] - Vectors.dot(points[i], points[i], 0, prior.width()));
    return Matrices.of(
        laplace.posteriors().size(),
        k ->
            Vectors.map(
                laplace.posteriors().get(k).variances(points, cross, rest, workers),
                v -> Math.max(v, 0)));
  }
}
