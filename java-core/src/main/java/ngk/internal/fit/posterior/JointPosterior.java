package ngk.internal.fit.posterior;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.inference.Uncertainty;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The posterior of a model's predictor η at any rows, given its hyperparameters. It is normal, and
 * on the scale of the model's warp. Every interval, effect, contrast, share and draw reads it.
 * Arrays are predictors by rows.
 */
public record JointPosterior(Predictor predictor, Workers workers) {
  /** Draws have the exact joint distribution on up to this many rows, which carry any others. */
  private static final int JOINT_ROWS = 1000;

  /** A weighted sum of η over some rows, without their random effects. */
  public record Sum(Rows rows, double[][] weights) {}

  public Model model() {
    return predictor.model();
  }

  /** The centre of η. */
  public double[][] eta(Rows rows) {
    return predictor.eta(rows, workers);
  }

  /** The predictor as users see it: that whose mean is the response's, averaged over η. */
  public double[][] shown(Rows rows) {
    return model().shown(predictor.averaged(rows, eta(rows), workers));
  }

  public double[][] variances(Rows rows) {
    return scaled(predictor.variances(rows, false, workers));
  }

  private double[][] scaled(double[][] variances) {
    return Matrices.of(variances.length, k -> Vectors.scaled(variances[k], dispersion()));
  }

  private double dispersion() {
    return model().sigma() * model().sigma();
  }

  /** The variance of a total of sums, such as a mean of η. */
  public double variance(List<Sum> sums) {
    return variance(sums, false);
  }

  /**
   * The same for a total that the likelihood identifies, such as a difference of log hazards or of
   * classes' log odds. It allows for how the likelihood couples rows and predictors.
   */
  public double contrastVariance(List<Sum> sums) {
    return variance(sums, true);
  }

  private double variance(List<Sum> sums, boolean coupled) {
    Rows rows = Rows.stacked(sums.stream().map(Sum::rows).toList());
    double[][] weights =
        Matrices.of(
            sums.get(0).weights().length,
            k -> Matrices.flatten(Matrices.of(sums.size(), s -> sums.get(s).weights()[k])));
    List<Uncertainty.Sum> own = List.of(new Uncertainty.Sum(predictor.site(rows), weights));
    return dispersion() * predictor.uncertainty(workers).ofTotal(own, coupled, workers);
  }

  /** Joint draws of η: for each predictor, draws by rows. */
  public List<double[][]> draws(Rows rows, int count, long seed) {
    int n = rows.count();
    int size = Math.min(n, JOINT_ROWS);
    int[] carriers = Indices.first(RandomNumbers.permutation(n, RandomNumbers.stream(0)), size);
    Uncertainty.Probe carrying = probe(rows.rows(carriers));
    List<double[][]> joint = carrying.covariances(carrying);
    double[][] eta = eta(rows);
    List<PivotedDraws> bases =
        IntStream.range(0, eta.length)
            .mapToObj(
                k ->
                    PivotedDraws.of(joint.get(k), count, RandomNumbers.childSeed(seed, k), workers))
            .toList();
    List<double[][]> draws = bases.stream().map(base -> Matrices.zeros(count, n)).toList();
    for (int from = 0; from < n; from += size) {
      int[] some = n == size ? carriers : Indices.range(from, Math.min(n, from + size));
      Uncertainty.Probe probe = n == size ? carrying : probe(rows.rows(some));
      List<double[][]> cross = n == size ? joint : probe.covariances(carrying);
      double[][] variances = probe.variances();
      for (int k = 0; k < eta.length; k++) {
        double[][] errors = bases.get(k).errors(cross.get(k), variances[k], workers);
        for (int d = 0; d < count; d++) {
          Vectors.put(
              draws.get(k)[d],
              some,
              Vectors.plus(Vectors.take(eta[k], some), model().sigma(), errors[d]));
        }
      }
    }
    return draws;
  }

  private Uncertainty.Probe probe(Rows rows) {
    return predictor.uncertainty(workers).at(predictor.site(rows), workers);
  }
}
