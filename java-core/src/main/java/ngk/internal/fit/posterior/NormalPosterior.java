package ngk.internal.fit.posterior;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.inference.Uncertainty;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The normal posterior of one kernel machine and any local detail, given their hyperparameters. */
public record NormalPosterior(Predictor predictor, Workers workers) implements JointPosterior {
  /**
   * Draws have the exact joint distribution on up to this many rows, which are chosen at random.
   * Any other rows are drawn conditionally on the chosen ones.
   */
  private static final int JOINT_ROWS = 1000;

  @Override
  public Model model() {
    return predictor.model();
  }

  @Override
  public double[][] eta(Rows rows) {
    return predictor.eta(rows, workers);
  }

  @Override
  public double[][] averaged(Rows rows, double[][] eta) {
    return predictor.averaged(rows, eta, workers);
  }

  @Override
  public double[][] relativeVariances(Rows rows, boolean individual) {
    return predictor.variances(rows, individual, workers);
  }

  @Override
  public double[] precisions(Rows rows, double[] weights) {
    return predictor.precisions(rows, weights);
  }

  private double dispersion() {
    return model().sigma() * model().sigma();
  }

  @Override
  public double contrastVariance(List<Sum> sums) {
    return dispersion()
        * (predictor.uncertainty(workers).ofSum(stacked(sums), workers) + ofDetail(sums, sums));
  }

  @Override
  public double contrastCovariance(List<Sum> first, List<Sum> second) {
    return dispersion()
        * (predictor.uncertainty(workers).ofTwoSums(stacked(first), stacked(second), workers)
            + ofDetail(first, second));
  }

  private double ofDetail(List<Sum> first, List<Sum> second) {
    if (model().detail().isEmpty()) {
      return 0;
    }
    List<Sum> both = Stream.concat(first.stream(), second.stream()).toList();
    return detailErrors(rows(both)).ofTwoSums(weights(both), weights(first)[0].length);
  }

  @Override
  public double[][] differenceVariances(Rows first, Rows second) {
    double[][] ofMain =
        predictor
            .uncertainty(workers)
            .ofDifferences(
                predictor.points(first.withoutSubjects()),
                predictor.points(second.withoutSubjects()),
                workers);
    return model().detail().isEmpty()
        ? ofMain
        : Matrices.plus(
            ofMain,
            1,
            detailErrors(Rows.stacked(List.of(first, second))).ofDifferences(ofMain.length));
  }

  private LocalErrors detailErrors(Rows rows) {
    return new LocalErrors(
        model().detail().orElseThrow().detail().process(),
        predictor.inDetail(rows, workers),
        workers);
  }

  private Uncertainty.Sum stacked(List<Sum> sums) {
    return new Uncertainty.Sum(predictor.points(rows(sums)), weights(sums));
  }

  private static Rows rows(List<Sum> sums) {
    return Rows.stacked(sums.stream().map(sum -> sum.rows().withoutSubjects()).toList());
  }

  private static double[][] weights(List<Sum> sums) {
    return Matrices.of(
        sums.get(0).weights().length,
        k -> Matrices.flatten(Matrices.of(sums.size(), s -> sums.get(s).weights()[k])));
  }

  @Override
  public List<double[][]> draws(Rows rows, int count, long seed) {
    int n = rows.count();
    int size = Math.min(n, JOINT_ROWS);
    int[] joined = Indices.first(RandomNumbers.permutation(n, RandomNumbers.stream(0)), size);
    Uncertainty.Probe atJoined = probe(rows.rows(joined));
    List<double[][]> joint = atJoined.covariances(atJoined);
    double[][] eta = eta(rows);
    double[] scales = model().family().drawScales(model().represented().weights(), storedEta());
    List<PivotedDraws> bases =
        IntStream.range(0, eta.length)
            .mapToObj(
                k ->
                    PivotedDraws.of(joint.get(k), count, RandomNumbers.childSeed(seed, k), workers))
            .toList();
    List<double[][]> draws = bases.stream().map(base -> Matrices.zeros(count, n)).toList();
    for (int from = 0; from < n; from += size) {
      int[] some = n == size ? joined : Indices.range(from, Math.min(n, from + size));
      Uncertainty.Probe probe = n == size ? atJoined : probe(rows.rows(some));
      List<double[][]> cross = n == size ? joint : probe.covariances(atJoined);
      double[][] variances = probe.variances();
      for (int k = 0; k < eta.length; k++) {
        double[][] errors = bases.get(k).errors(cross.get(k), variances[k], workers);
        for (int d = 0; d < count; d++) {
          Vectors.put(
              draws.get(k)[d],
              some,
              Vectors.plus(Vectors.take(eta[k], some), model().sigma() * scales[k], errors[d]));
        }
      }
    }
    if (model().detail().isPresent()) {
      detailErrors(rows).addTo(draws, Vectors.scaled(scales, model().sigma()), seed);
    }
    return draws;
  }

  @Override
  public Inputs storedInputs() {
    return predictor.inputs();
  }

  @Override
  public double[][] storedEta() {
    return predictor.storedEta(workers);
  }

  @Override
  public double[][] storedVariances() {
    return predictor.storedVariances(workers);
  }

  @Override
  public double storedSumVariance(double[][] weights) {
    return dispersion() * predictor.uncertainty(workers).ofTrainingSum(weights);
  }

  @Override
  public Rows filled(Rows rows) {
    return predictor.filled(rows);
  }

  @Override
  public UnaryOperator<double[][]> reporting(Rows rows) {
    return predictor.reporting(rows);
  }

  private Uncertainty.Probe probe(Rows rows) {
    return predictor.uncertainty(workers).at(predictor.points(rows), workers);
  }
}
