package ngk.internal.fit.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.data.table.WeightedQuantiles;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * The people whom a summary averages over, as rows that the model stores: everyone, a subgroup, or
 * a sample of either.
 *
 * @param positions the rows' positions among the model's stored rows
 * @param weights the share of the people that each row stands for
 * @param balanced if these rows are a sample of more stored rows, the span of the features whose
 *     means it matches
 */
public record Population(
    Model model, int[] positions, double[] weights, Optional<Subspace> balanced) {
  /** A sample takes each row as the best of this many random candidates. */
  private static final int CANDIDATES = 32;

  /** A sample counts as matching one feature for every so many of its rows. */
  private static final int ROWS_PER_MATCH = 3;

  public static Population of(Model model) {
    return where(model, row -> true);
  }

  /** The people whose stored rows pass a test. */
  public static Population where(Model model, IntPredicate test) {
    double[] people = model.representation().people();
    int[] positions = Indices.where(people.length, row -> people[row] > 0 && test.test(row));
    double[] given = Vectors.take(people, positions);
    return new Population(
        model, positions, Vectors.scaled(given, 1 / Vectors.sum(given)), Optional.empty());
  }

  /** All the stored rows, with equal weights. */
  public static Population everyRow(Model model) {
    return ofRows(model, Indices.range(0, model.training().rowCount()));
  }

  /** Any of the stored rows, with equal weights. */
  public static Population ofRows(Model model, int[] positions) {
    return new Population(
        model,
        positions,
        Vectors.filled(positions.length, 1.0 / positions.length),
        Optional.empty());
  }

  /**
   * The number of people behind each row, which its weight need not show. An exposure is no count
   * of people.
   */
  public double[] headcounts() {
    Dataset stored = model.training();
    double[] trials =
        stored.response() instanceof Response.Ratios ratios && !model.family().logLink()
            ? ratios.sizes()
            : Vectors.filled(stored.rowCount(), 1);
    return Arrays.stream(positions)
        .mapToDouble(
            row ->
                Math.max(1, stored.counts()[row] * trials[row])
                    * model.representation().rows()[row])
        .toArray();
  }

  /**
   * The distribution over these people of a column of the stored rows, without its missing cells.
   */
  public WeightedQuantiles distribution(Column column) {
    return WeightedQuantiles.of(Vectors.take(column.values(), positions), weights, headcounts());
  }

  public boolean sampled() {
    return balanced.isPresent();
  }

  public int count() {
    return positions.length;
  }

  /** Each row's stratum, which is 0 unless the response is a time with strata. */
  public int[] strata() {
    return model.training().response() instanceof Times y
        ? Arrays.stream(positions).map(y::stratum).toArray()
        : new int[count()];
  }

  /** The rows, with no offset and no known subject. */
  public Rows rows() {
    return Rows.of(
        model.training().columns().stream().map(column -> column.rows(positions)).toList(),
        count());
  }

  /** The rows with their offsets and random effects, on which means and survival depend. */
  public Rows individuals() {
    return Rows.of(model.training()).rows(positions);
  }

  /**
   * A sample of as many rows as a budget of multiplications allows, but no fewer than {@code
   * least}.
   */
  public Population within(double work, int least) {
    return sample((int) Vectors.clamp(work / cost(model), least, Integer.MAX_VALUE));
  }

  /** About how many multiplications f takes in one row, including those for the row's features. */
  public static double cost(Model model) {
    return model.cost() + 500.0 * (1 + model.training().columns().size());
  }

  /**
   * At most {@code count} rows. Each is chosen to keep the sample's means of every variable's
   * scores near the population's, so a few hundred represent the population far better than random
   * rows do.
   */
  public Population sample(int count) {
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
    double[][] matched =
        Matrices.of(
            Math.min(imbalance.length, count / ROWS_PER_MATCH),
            f -> Vectors.of(count, i -> scores[chosen[i]][f]));
    return new Population(
        model,
        Indices.take(positions, chosen),
        Vectors.filled(count, 1.0 / count),
        Optional.of(Subspace.spannedBy(Matrices.stack(matched, Vectors.filled(count, 1)))));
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

  public double mean(double[] values) {
    return Vectors.dot(weights, values);
  }

  /**
   * The Monte Carlo variance of the {@link #mean} of some values, which is 0 unless these rows are
   * a sample. A sample matches the means of the variables' scores, so only what those do not
   * explain counts.
   */
  public double simulationVariance(double[] values) {
    if (balanced.isEmpty()) {
      return 0;
    }
    Subspace span = balanced.get();
    return Vectors.sumOfSquares(span.residual(values)) / (count() - span.basis().length) / count();
  }

  /** Values that are given for these rows, added up in each stored row. */
  public double[] inStoredRows(double[] values) {
    double[] totals = new double[model.training().rowCount()];
    for (int i = 0; i < positions.length; i++) {
      totals[positions[i]] += values[i];
    }
    return totals;
  }

  /**
   * Copies of a row near the middle of the data, with the given columns taken from {@code rows}.
   */
  public Rows inTypicalRow(Rows rows, int[] columns) {
    Rows anchor = sample(1).rows().rows(new int[rows.count()]);
    return Variable.taking(anchor, rows, columns);
  }
}
