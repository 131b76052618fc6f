package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Training rows that a summary averages over: all of them, a subgroup, or a sample of either.
 *
 * @param positions the rows' positions among the model's training rows
 * @param weights the rows' weights, with sum 1
 * @param effectiveSize the effective sample size of the population, before any sampling
 * @param sampled whether these rows are a sample of more rows
 */
public record Population(
    Model model, int[] positions, double[] weights, double effectiveSize, boolean sampled) {
  /** A sample takes each row as the best of this many random candidates. */
  private static final int CANDIDATES = 32;

  /**
   * The Monte Carlo error of a sample is estimated from the means of this many batches of its rows.
   */
  private static final int BATCHES = 8;

  public static Population of(Model model) {
    return of(model, Indices.range(0, model.training().rowCount()));
  }

  static Population of(Model model, int[] positions) {
    double[] given = Vectors.take(model.training().weights(), positions);
    double[] weights = Vectors.scaled(given, 1 / Vectors.sum(given));
    return new Population(model, positions, weights, 1 / Vectors.sumOfSquares(weights), false);
  }

  int count() {
    return positions.length;
  }

  /** The rows, with no offset and no known subject. */
  Rows rows() {
    return Rows.of(
        model.training().columns().stream().map(column -> column.rows(positions)).toList(),
        count());
  }

  /** The rows with their offsets, on which means and survival depend. */
  Rows rowsWithOffsets() {
    return rows().withOffset(Vectors.take(model.training().offset(), positions));
  }

  /**
   * A sample of as many rows as a budget of multiplications allows, but no fewer than {@code
   * least}.
   */
  Population within(double work, int least) {
    return sample((int) Vectors.clamp(work / cost(model), least, Integer.MAX_VALUE));
  }

  /** About how many multiplications f takes in one row, including those for the row's features. */
  static double cost(Model model) {
    return model.cost() + 500.0 * (1 + model.training().columns().size());
  }

  /**
   * At most {@code count} rows. Each is chosen to keep the sample's means of every variable's
   * scores near the population's, so a few hundred represent the population far better than random
   * rows do.
   */
  Population sample(int count) {
    if (count >= count()) {
      return this;
    }
    double[][] scores = scores();
    UniformRandomProvider random = RandomNumbers.stream(0);
    var sampler = GuideTableDiscreteSampler.of(random, weights);
    double[] squares = Matrices.rowSquares(scores);
    double[] imbalance = new double[scores[0].length];
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int c = 0; c < CANDIDATES; c++) {
        int row = sampler.sample();
        double after = Vectors.dot(imbalance, scores[row]) + squares[row] / 2;
        chosen[i] = after < least ? row : chosen[i];
        least = Math.min(least, after);
      }
      Vectors.addScaled(imbalance, 1, scores[chosen[i]]);
    }
    return new Population(
        model,
        Indices.take(positions, chosen),
        Vectors.filled(count, 1.0 / count),
        effectiveSize,
        true);
  }

  /** For each row, the centred scores of the variables and covariates. */
  private double[][] scores() {
    List<Column> columns =
        model.training().columns().subList(0, model.requiredCount()).stream()
            .map(column -> column.rows(positions))
            .toList();
    double[][] features =
        Inputs.of(Terms.SCORE, columns, count()).features(Indices.range(0, columns.size()));
    return Matrices.transpose(
        Matrices.of(features.length, f -> Vectors.shifted(features[f], -mean(features[f]))),
        features.length,
        count());
  }

  double mean(double[] values) {
    return Vectors.dot(weights, values);
  }

  /**
   * The variance of the {@link #mean} of some values, as an estimate of the mean over all rows like
   * these. It comes from which rows happened to be observed, and from which of them were sampled.
   */
  double samplingVariance(double[] values) {
    double[] centred = Vectors.shifted(values, -mean(values));
    double variance = mean(Vectors.times(centred, centred)) / effectiveSize;
    for (int b = 0; sampled && b < BATCHES; b++) {
      double[] batch =
          Arrays.copyOfRange(centred, b * count() / BATCHES, (b + 1) * count() / BATCHES);
      variance += Math.pow(Vectors.mean(batch), 2) / (BATCHES * (BATCHES - 1));
    }
    return variance;
  }

  /**
   * Copies of a row near the middle of the data, with the given columns taken from {@code rows}.
   */
  Rows inTypicalRow(Rows rows, int[] columns) {
    Rows anchor = sample(1).rows().rows(new int[rows.count()]);
    return Variable.taking(anchor, rows, columns);
  }
}
