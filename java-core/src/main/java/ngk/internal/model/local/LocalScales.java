package ngk.internal.model.local;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Hyperprior;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.neighbours.KdTree;
import ngk.internal.numerics.parallel.Workers;

/**
 * The scales and amplitude of the {@link Detail}, fitted by their likelihood on blocks of
 * neighbouring rows. Random blocks would hold hardly any close pairs, and so show nothing of short
 * range.
 *
 * @param kernel its scales are per unit of variance
 * @param gain the deviance by which the kernel beats noise alone
 * @param fits the fit to each block
 */
public record LocalScales(Component kernel, double gain, List<Machine> fits) {
  private static final int BLOCK_ROWS = 128;

  private static final int BLOCKS = 64;

  /** The gain in deviance, for each parameter, of a structure that is clear. */
  private static final double CLEAR_GAIN = 10;

  /** A block with fewer rows than this is left out. */
  private static final int FEWEST_ROWS = 8;

  /** The standard deviation of the prior on each parameter's logarithm, around where it starts. */
  private static final double PRIOR_SD = 3;

  /** The optimiser stops when a step promises less deviance than this for each parameter. */
  private static final double TOLERANCE = 0.1;

  private static final int MOST_STEPS = 10;

  /**
   * A variable is dropped if it makes up less than this share of the distance between neighbours.
   */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * A first fit starts from the likeliest of these mean squared distances between two rows of a
   * block.
   */
  private static final List<Double> STARTING_DISTANCES = List.of(1.0, 6.0, 36.0);

  /**
   * A factor, or a column of at most this many values, starts with no more than a moderate scale.
   */
  private static final int FEW_VALUES = 5;

  private static final double MODERATE_SCALE = 0.25;

  /** The amplitude starts at this share of the noise variance. */
  private static final double STARTING_AMPLITUDE = 0.3;

  /** Fits the scales of some variables, from equal ones. */
  public static LocalScales of(ResidualRows rows, int[] variables, Workers workers) {
    Component equal =
        new Component(DetailTerm.TERM, 0, variables, Vectors.filled(variables.length, 1), 1);
    List<Sample> blocks = blocks(rows, equal);
    double distance = Vectors.sum(distances(blocks, equal));
    double precision = Vectors.mean(Matrices.flatten(rows.precisions()));
    // From too long a range, the steps would only lower the amplitude.
    Likelihood likelihood = new Likelihood(blocks, Hyperprior.FLAT, true, workers);
    Component start =
        STARTING_DISTANCES.stream()
            .map(
                wanted ->
                    equal.with(
                        Vectors.scaled(equal.scales(), distance > 0 ? wanted / distance : 1),
                        STARTING_AMPLITUDE / precision))
            .map(kernel -> softened(kernel, variables, rows.inputs()))
            .map(
                kernel ->
                    Map.entry(
                        kernel,
                        likelihood.at(onRows(kernel, rows.inputs()), Estimate.NONE).deviance()))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    return fitted(blocks(rows, start), start, workers);
  }

  /**
   * A kernel in which those of some variables that have few values start with a moderate scale.
   * Under a large one their levels would be unrelated, and the likelihood would have no slope by
   * which to learn otherwise.
   */
  private static Component softened(Component kernel, int[] variables, Inputs rows) {
    IntPredicate few =
        j ->
            Indices.find(variables, j) >= 0
                && (rows.isFactor(j)
                    || Ranks.of(RowSampler.fair(rows.column(j).observed().values(), BLOCK_ROWS))
                            .distinct()
                        <= FEW_VALUES);
    return kernel.with(
        Vectors.of(
            kernel.scales().length,
            v ->
                few.test(kernel.variables()[v])
                    ? Math.min(MODERATE_SCALE, kernel.scales()[v])
                    : kernel.scales()[v]),
        kernel.amplitude());
  }

  /** A kernel whose scales are per unit of variance, in the units of some rows' features. */
  private static Covariance onRows(Component kernel, Inputs rows) {
    return Covariance.of(List.of(kernel)).rescaled(j -> rows.scalingRows());
  }

  /**
   * Fits a kernel again on the blocks that its own scales give, with some more variables. Those
   * start with the median of its scales, or with {@code largest} if that is less.
   */
  public static LocalScales refitted(
      ResidualRows rows, Component known, int[] more, double largest, Workers workers) {
    double[] sorted = Vectors.sorted(known.scales());
    double[][] scales = {
      known.scales(), Vectors.filled(more.length, Math.min(largest, Vectors.quantile(sorted, 0.5)))
    };
    Component larger =
        new Component(
            DetailTerm.TERM,
            0,
            Indices.join(known.variables(), more),
            Matrices.flatten(scales),
            known.amplitude());
    Component start = softened(larger, more, rows.inputs());
    return fitted(blocks(rows, start), start, workers);
  }

  /**
   * The blocks on which a kernel is fitted. A variable of few values can be constant in most
   * blocks, which then say nothing of its scale. So some blocks are of rows that are neighbours in
   * the other variables alone.
   */
  private static List<Sample> blocks(ResidualRows rows, Component kernel) {
    List<Sample> blocks = blocks(rows, kernel, BLOCKS);
    Component others =
        kernel.keeping(
            j ->
                2 * blocks.stream().filter(block -> block.inputs().column(j).isConstant()).count()
                    <= blocks.size());
    if (others.variables().length == kernel.variables().length || others.variables().length == 0) {
      return blocks;
    }
    return Stream.concat(blocks.stream(), blocks(rows, others, BLOCKS / 4).stream()).toList();
  }

  private static List<Sample> blocks(ResidualRows rows, Component kernel, int most) {
    Inputs inputs = rows.inputs().as(DetailTerm.TERM);
    List<int[]> boxes =
        new KdTree(
                inputs.scaledFeatures(kernel.variables(), kernel.scales()),
                inputs.rowCount(),
                BLOCK_ROWS)
            .boxes();
    int predictors = rows.values().length;
    int count = Math.min(most, boxes.size() * predictors);
    // Most of the error can lie in a few regions, which must be among the blocks.
    double[] squares = Vectors.of(boxes.size(), b -> rows.sumOfSquares(boxes.get(b)));
    double[] chances = Vectors.shifted(squares, Vectors.mean(squares) + Double.MIN_NORMAL);
    int[] chosen =
        RowSampler.fairObservations(
            Vectors.scaled(chances, 2.0 * count / Vectors.sum(chances)), count);
    return IntStream.range(0, count)
        .filter(b -> b < predictors || chosen[b] != chosen[b - predictors])
        .mapToObj(b -> rows.sample(b % predictors, Indices.first(boxes.get(chosen[b]), BLOCK_ROWS)))
        .filter(block -> block.count() >= FEWEST_ROWS)
        .toList();
  }

  /** For each variable, its part of the mean squared distance between two rows of one block. */
  private static double[] distances(List<Sample> blocks, Component kernel) {
    double[] parts = new double[kernel.variables().length];
    for (Sample block : blocks) {
      for (int v = 0; v < parts.length; v++) {
        for (double[] feature : block.inputs().features(kernel.variables()[v])) {
          double variance =
              block.inputs().scalingRows()
                  * Vectors.sumOfSquares(Vectors.centred(feature))
                  / feature.length;
          parts[v] += 2 * kernel.scales()[v] * variance / blocks.size();
        }
      }
    }
    return parts;
  }

  private static LocalScales fitted(List<Sample> blocks, Component given, Workers workers) {
    if (blocks.isEmpty()) {
      return new LocalScales(given, 0, List.of());
    }
    double rows = blocks.get(0).inputs().scalingRows();
    Covariance start = onRows(given, blocks.get(0).inputs());
    Hyperprior prior =
        new Hyperprior(start.parameters(), Vectors.filled(start.parameters().length, PRIOR_SD));
    Likelihood likelihood = new Likelihood(blocks, prior, true, workers);
    Parameters free = Parameters.each(start, blocks.get(0), false);
    Covariance best =
        Newton.to(TOLERANCE * free.size(), MOST_STEPS)
            .minimise(likelihood, free, likelihood.at(start, Estimate.NONE))
            .covariance();
    Likelihood.Evaluation last = likelihood.at(best, Estimate.NONE);
    double ofNoise =
        new Likelihood(blocks, Hyperprior.FLAT, true, workers)
            .at(Covariance.EMPTY, Estimate.NONE)
            .deviance();
    Component kernel = best.rescaled(j -> 1 / rows).components().get(0);
    double[] parts = distances(blocks, kernel);
    // A variable that is constant within blocks still parts them, so a large scale keeps it too.
    double least = NEGLIGIBLE * Vectors.sum(parts);
    return new LocalScales(
        kernel.keeping(
            j ->
                kernel.scales()[Indices.find(kernel.variables(), j)]
                    >= Math.min(least, Vectors.max(kernel.scales()))),
        ofNoise - last.deviance(),
        last.machines());
  }

  /** Whether the blocks show more local structure than fitting the scales would find by chance. */
  public boolean hasStructure() {
    return gain > 2 * (kernel.variables().length + 1);
  }

  /**
   * Whether the structure is beyond what a few outliers could feign: a large gain, and a lower
   * leave-one-out error.
   */
  public boolean isClear() {
    DoubleStream.Builder falls = DoubleStream.builder();
    for (Machine block : fits) {
      double[] values = block.sample().y();
      double[] heldOut = block.heldOut(block.oneMinusLeverage())[0];
      IntStream.range(0, values.length)
          .forEach(
              i ->
                  falls.add(
                      block.sample().weights()[i] * heldOut[i] * (2 * values[i] - heldOut[i])));
    }
    double[] all = falls.build().toArray();
    return gain > CLEAR_GAIN * (kernel.variables().length + 1)
        && Vectors.sum(all) > Math.sqrt(Vectors.sumOfSquares(Vectors.centred(all)));
  }
}
