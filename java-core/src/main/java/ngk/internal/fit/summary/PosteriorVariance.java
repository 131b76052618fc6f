package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The posterior variance of a sum over many rows, from a sample of them. The variance of the
 * sample's own sum would be too large, since the errors of single rows do not average out in it. So
 * the sample is split in two, and the covariance of the halves is taken, which is unbiased.
 */
final class PosteriorVariance {
  /** The budget of multiplications, which sets the number of rows. */
  private static final double WORK = 2e7;

  private static final int FEWEST_ROWS = 96;

  /** Under a kernel the work grows with the square of the rows. */
  private static final int MOST_KERNEL_ROWS = 128;

  /**
   * The number of levels above which a factor's effects use {@link #ROWS_FOR_A_LEVEL} rows. Each
   * level's error is then mostly its own, which is the same in every row.
   */
  static final int MANY_LEVELS = 32;

  private static final int ROWS_FOR_A_LEVEL = 24;

  private PosteriorVariance() {}

  /** {@code sampled} is whether the gradient itself comes from a sample of the stored rows. */
  static double of(JointPosterior posterior, Gradient gradient, boolean sampled) {
    Model model = posterior.model();
    double[] sizes = new double[model.training().rowCount()];
    gradient.terms().stream()
        .flatMap(term -> Arrays.stream(term.weights()))
        .forEach(weights -> Vectors.addScaled(sizes, 1, Vectors.map(weights, Math::abs)));
    int[] used = Indices.where(sizes.length, row -> sizes[row] > 0);
    boolean ofOneLevel =
        gradient.terms().stream()
            .flatMap(term -> term.change().variables().stream())
            .anyMatch(variable -> variable.observed().levels().size() > MANY_LEVELS);
    int affordable =
        ofOneLevel
            ? ROWS_FOR_A_LEVEL
            : (int) Vectors.clamp(WORK / Population.cost(model), FEWEST_ROWS, MOST_KERNEL_ROWS);
    if (used.length == 0) {
      return 0;
    }
    if (model.isClassical() || (used.length <= affordable && !sampled && model.coverage() == 1)) {
      return posterior.contrastVariance(
          sums(model, gradient, used, Vectors.filled(used.length, 1)));
    }
    // A systematic sample in proportion to the rows' weights, whose rows go to the two halves in
    // turn.
    double total = Vectors.sum(sizes);
    int[] rows =
        RowSampler.fairObservations(
            Vectors.scaled(sizes, 2 * affordable / total), affordable / 2 * 2);
    List<List<JointPosterior.Sum>> halves =
        IntStream.range(0, 2)
            .mapToObj(
                half -> {
                  int[] some = Indices.take(rows, Indices.where(rows.length, i -> i % 2 == half));
                  return sums(
                      model,
                      gradient,
                      some,
                      Vectors.of(some.length, i -> total / some.length / sizes[some[i]]));
                })
            .toList();
    return Math.max(0, posterior.contrastCovariance(halves.get(0), halves.get(1)));
  }

  private static List<JointPosterior.Sum> sums(
      Model model, Gradient gradient, int[] rows, double[] multipliers) {
    Population some = Population.ofRows(model, rows);
    return gradient.terms().stream()
        .map(
            term ->
                new JointPosterior.Sum(
                    term.change().applied(some, false),
                    Matrices.weighted(Matrices.columns(term.weights(), rows), multipliers)))
        .toList();
  }
}
