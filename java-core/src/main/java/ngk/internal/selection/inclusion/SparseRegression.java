package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A regression on blocks of features, few of which matter. A block that matters takes one of a few
 * shapes and sizes, and has normal coefficients. Several responses may share that choice.
 *
 * <p>The posterior is the mean-field approximation of Carbonetto and Stephens (2012), which needs
 * no random numbers and gives the coefficients too. It would give one of two interchangeable blocks
 * all the probability, so {@link #probabilities} shares that out again.
 */
public final class SparseRegression {
  /**
   * The prior variances of a shape's leading coefficient, as multiples of its sampling variance,
   * and their probabilities.
   */
  private static final List<Double> SIZES = List.of(6.0, 25.0, 150.0, 2000.0);

  private static final List<Double> SIZE_PRIORS = List.of(0.45, 0.3, 0.17, 0.08);
  private static final int MOST_SWEEPS = 30;
  private static final double TOLERANCE = 1e-3;

  /** A block that is less probable than this is left out of the fit. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * One shape of a block.
   *
   * @param prior its probability if the block matters
   * @param features for each response, features by rows
   * @param dispersion the variance of the noise, as this shape's scores see it
   */
  public record Shape(double prior, List<double[][]> features, double dispersion) {}

  /** A function's posterior means and variances in some rows. */
  public record Estimate(double[] means, double[] variances) {}

  /** One shape at one size, with each response's posterior precision of the coefficients. */
  private record Slab(int shape, double logPrior, List<SmallCholesky> precisions) {}

  /**
   * A block's posterior given some residuals: its log odds, and each slab's probability and
   * coefficients.
   */
  private record Conditional(double logOdds, double[] shares, List<double[][]> coefficients) {
    double probability() {
      return 1 / (1 + Math.exp(-logOdds));
    }
  }

  private final List<List<Shape>> blocks;
  private final List<List<Slab>> slabs;
  private final Conditional[] posteriors;
  private final double[][][] fits;
  private double[][] residuals;

  /** {@code odds} are the prior odds that a block matters. */
  public SparseRegression(
      List<List<Shape>> blocks, double[][] responses, double odds, Workers workers) {
    this.blocks = blocks;
    this.slabs = workers.map(blocks.size(), b -> slabs(blocks.get(b), odds));
    this.residuals = responses;
    this.posteriors =
        workers.map(blocks.size(), b -> given(b, responses)).toArray(new Conditional[0]);
    this.fits = new double[blocks.size()][][];
    int[] order =
        Indices.largest(Vectors.of(blocks.size(), b -> posteriors[b].logOdds), blocks.size());
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      workers.checkCancelled();
      change = 0;
      for (int b : order) {
        change = Math.max(change, update(b));
      }
    }
  }

  private static List<Slab> slabs(List<Shape> shapes, double odds) {
    List<Slab> slabs = new ArrayList<>();
    for (int s = 0; s < shapes.size(); s++) {
      Shape shape = shapes.get(s);
      List<double[][]> grams =
          shape.features.stream()
              .map(
                  features ->
                      Matrices.of(
                          features.length,
                          f ->
                              Vectors.scaled(
                                  Matrices.times(features, features[f]), 1 / shape.dispersion)))
              .toList();
      int width = grams.get(0).length;
      double information =
          grams.stream()
              .mapToDouble(gram -> Vectors.max(Vectors.of(width, f -> gram[f][f])))
              .max()
              .orElseThrow();
      for (int size = 0; size < SIZES.size(); size++) {
        double ridge = information > 0 ? information / SIZES.get(size) : 1;
        List<SmallCholesky> precisions =
            grams.stream()
                .map(
                    gram ->
                        SmallCholesky.of(
                            Matrices.of(
                                width,
                                f -> Vectors.of(width, g -> gram[f][g] + (f == g ? ridge : 0)))))
                .toList();
        double penalty =
            precisions.stream()
                .mapToDouble(precision -> precision.logDeterminant() - width * Math.log(ridge))
                .sum();
        slabs.add(
            new Slab(
                s, Math.log(odds * shape.prior * SIZE_PRIORS.get(size)) - penalty / 2, precisions));
      }
    }
    return slabs;
  }

  private Conditional given(int block, double[][] responses) {
    List<double[][]> scores =
        blocks.get(block).stream()
            .map(
                shape ->
                    Matrices.of(
                        responses.length,
                        k ->
                            Vectors.scaled(
                                Matrices.times(shape.features.get(k), responses[k]),
                                1 / shape.dispersion)))
            .toList();
    List<Slab> own = slabs.get(block);
    List<double[][]> coefficients =
        own.stream()
            .map(
                slab ->
                    Matrices.of(
                        responses.length,
                        k -> slab.precisions.get(k).solve(scores.get(slab.shape)[k])))
            .toList();
    double[] logs =
        Vectors.of(
            own.size(),
            s ->
                own.get(s).logPrior
                    + Matrices.dot(coefficients.get(s), scores.get(own.get(s).shape)) / 2);
    double largest = Vectors.max(logs);
    double[] shares = Vectors.map(logs, log -> Math.exp(log - largest));
    return new Conditional(
        largest + Math.log(Vectors.sum(shares)),
        Vectors.scaled(shares, 1 / Vectors.sum(shares)),
        coefficients);
  }

  private double[][] without(int block) {
    return fits[block] == null ? residuals : Matrices.plus(residuals, 1, fits[block]);
  }

  /** Refits one block to what the others leave, and returns the change in its probability. */
  private double update(int block) {
    double before = fits[block] == null ? 0 : posteriors[block].probability();
    double[][] rest = without(block);
    Conditional found = given(block, rest);
    posteriors[block] = found;
    fits[block] =
        found.probability() < NEGLIGIBLE
            ? null
            : Matrices.of(
                rest.length,
                k -> {
                  double[] fit = new double[rest[k].length];
                  for (int s = 0; s < found.shares.length; s++) {
                    double[][] features =
                        blocks.get(block).get(slabs.get(block).get(s).shape).features.get(k);
                    Vectors.addScaled(
                        fit,
                        found.probability() * found.shares[s],
                        Matrices.combine(features, found.coefficients.get(s)[k], fit.length));
                  }
                  return fit;
                });
    residuals = fits[block] == null ? rest : Matrices.plus(rest, -1, fits[block]);
    return Math.abs(found.probability() - before);
  }

  /**
   * The probability that each block matters. A probable block shares its probability with those
   * that would take its place, in proportion to the odds that each gains without it.
   */
  public double[] probabilities() {
    double[] alone = Vectors.of(posteriors.length, b -> posteriors[b].probability());
    double[] shared = alone.clone();
    for (int leader : Indices.where(alone.length, b -> alone[b] > 0.5)) {
      double[][] rest = without(leader);
      double logOdds = posteriors[leader].logOdds;
      double[] rivals =
          Vectors.of(
              alone.length,
              b ->
                  alone[b] > 0.5
                      ? 0
                      : Math.max(
                          0,
                          Math.exp(Math.min(0, given(b, rest).logOdds - logOdds))
                              - Math.exp(posteriors[b].logOdds - logOdds)));
      Vectors.addScaled(shared, alone[leader] / (1 + Vectors.sum(rivals)), rivals);
      shared[leader] = alone[leader] / (1 + Vectors.sum(rivals));
    }
    return Vectors.map(shared, probability -> Math.min(1, probability));
  }

  /**
   * The posterior of one response's function in some rows, given each block's features there, shape
   * by shape.
   */
  public Estimate at(IntFunction<List<double[][]>> features, int response, int rows) {
    double[] means = new double[rows];
    double[] variances = new double[rows];
    for (int b : Indices.where(fits.length, block -> fits[block] != null)) {
      List<double[][]> shapes = features.apply(b);
      double[] mean = new double[rows];
      for (int s = 0; s < slabs.get(b).size(); s++) {
        Slab slab = slabs.get(b).get(s);
        double[][] values = shapes.get(slab.shape);
        double share = posteriors[b].probability() * posteriors[b].shares[s];
        double[] fit = Matrices.combine(values, posteriors[b].coefficients.get(s)[response], rows);
        Vectors.addScaled(mean, share, fit);
        Vectors.addScaled(variances, share, Vectors.times(fit, fit));
        for (int f = 0; f < values.length; f++) {
          int feature = f;
          double[] covariances =
              slab.precisions
                  .get(response)
                  .solve(Vectors.of(values.length, g -> g == feature ? 1 : 0));
          Vectors.addScaled(
              variances,
              share,
              Vectors.times(values[f], Matrices.combine(values, covariances, rows)));
        }
      }
      Vectors.addScaled(means, 1, mean);
      Vectors.addScaled(variances, -1, Vectors.times(mean, mean));
    }
    return new Estimate(means, Vectors.map(variances, variance -> Math.max(0, variance)));
  }
}
