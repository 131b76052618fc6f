package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.model.inference.Expansion;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.RampTerm;
import ngk.internal.numerics.linalg.BoxQuadratic;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.DefaultSelection;

/**
 * Keeps the effects of some columns monotone. Each acts only through its {@link RampTerm}, so the
 * constraint holds whatever the other columns are. The machine is fitted without the constraint,
 * and the ramps' weights are then moved to the nearest ones that are not negative, in the metric of
 * the posterior.
 */
public final class Monotone {
  /**
   * The prior variance of an unselected column's effect, as a multiple of the sampling variance of
   * a slope.
   */
  private static final double UNSELECTED = 2;

  /** The metric is taken on at most this many rows. */
  private static final int MOST_ROWS = 10_000;

  private Monotone() {}

  /**
   * The chosen terms, ending in exactly one term of ramps for each monotone column that the model
   * holds.
   */
  public static Covariance completed(Covariance terms, DefaultSelection selection, ModelRows rows) {
    List<Component> all = new ArrayList<>(terms.components());
    all.removeIf(component -> component.term() instanceof RampTerm);
    double least =
        UNSELECTED
            * Math.min(selection.estimates().noise(), BackgroundPrior.MOST_NOISE)
            / rows.table().observations();
    for (RampTerm ramps : terms(rows)) {
      double chosen =
          terms.components().stream()
              .filter(component -> component.term().equals(ramps))
              .mapToDouble(Component::amplitude)
              .sum();
      all.add(ramps.times(Math.max(chosen, least)));
    }
    return terms.with(all);
  }

  private static List<RampTerm> terms(ModelRows rows) {
    int[] positions = rows.columns().positions();
    Map<Integer, Integer> signs = rows.problem().settings().roles().monotone();
    return IntStream.range(0, positions.length)
        .filter(j -> signs.containsKey(positions[j]))
        .mapToObj(j -> new RampTerm(j, signs.get(positions[j])))
        .toList();
  }

  /**
   * The fit with every ramp's weight at 0 or above. Its terms must have been {@link #completed}.
   */
  public static Centring enforced(Centring free, ModelRows rows, Workers workers) {
    List<RampTerm> terms = terms(rows);
    if (terms.isEmpty()) {
      return free;
    }
    Machine machine = free.machine();
    Inputs inputs = machine.sample().inputs();
    List<Component> components = machine.covariance().components();
    components = components.subList(components.size() - terms.size(), components.size());
    double[] weights = free.weights()[0].clone();
    int start =
        weights.length
            - terms.stream().mapToInt(term -> term.features(inputs.range(0, 1)).length).sum();
    List<Block> blocks = new ArrayList<>();
    for (int t = 0, at = start;
        t < terms.size();
        at += terms.get(t++).features(inputs.range(0, 1)).length) {
      blocks.add(
          new Block(at, terms.get(t).loadings(inputs), Math.sqrt(components.get(t).amplitude())));
    }
    double[] heights =
        projected(
            Matrices.flatten(Matrices.of(blocks.size(), b -> blocks.get(b).heights(weights))),
            precision(machine, terms, blocks, workers));
    for (int b = 0, at = 0; b < blocks.size(); at += blocks.get(b++).count()) {
      blocks.get(b).write(Arrays.copyOfRange(heights, at, at + blocks.get(b).count()), weights);
    }
    double[] steps =
        Arrays.copyOfRange(Vectors.plus(weights, -1, free.weights()[0]), start, weights.length);
    double[] moves =
        new Expansion(inputs.range(0, 1), Covariance.of(components), new double[][] {steps})
            .at(inputs, workers)[0];
    return free.moved(
        weights,
        moves,
        -Vectors.weightedMean(
            moves, Vectors.times(machine.rootPrecisions(0), machine.rootPrecisions(0))));
  }

  /**
   * One column's features among the function's weights, with their loadings and the root of their
   * amplitude.
   */
  private record Block(int start, double[][] loadings, double root) {
    int count() {
      return loadings[0].length;
    }

    /** The height of each ramp under some weights. */
    double[] heights(double[] weights) {
      return Vectors.scaled(
          Matrices.combine(
              loadings, Arrays.copyOfRange(weights, start, start + loadings.length), count()),
          root);
    }

    /**
     * Gives the ramps these heights through their own features, so that not even rounding can turn
     * the curve.
     */
    void write(double[] heights, double[] weights) {
      for (int f = 0; f < loadings.length; f++) {
        int ramp = f - RampTerm.SUMS;
        weights[start + f] = ramp < 0 ? 0 : heights[ramp] / (root * loadings[f][ramp]);
      }
    }

    double[][] priorPrecision() {
      double[][] byRamp = Matrices.transpose(loadings, loadings.length, count());
      SmallCholesky prior =
          SmallCholesky.of(Matrices.of(count(), k -> Matrices.times(byRamp, byRamp[k])));
      return Matrices.of(
          count(),
          k -> prior.solve(Vectors.of(count(), other -> other == k ? 1 / (root * root) : 0)));
    }
  }

  /** The posterior precision of the ramps' heights, given the rest of the function. */
  private static double[][] precision(
      Machine machine, List<RampTerm> terms, List<Block> blocks, Workers workers) {
    int all = machine.sample().weights().length;
    int count = Math.min(all, MOST_ROWS);
    Inputs some = machine.sample().inputs().range(0, count);
    double[] roots =
        Vectors.scaled(
            RowSampler.fair(machine.rootPrecisions(0), count), Math.sqrt(all / (double) count));
    double[] weights = Vectors.times(roots, roots);
    double[][] precision =
        Products.gram(
            terms.stream()
                .flatMap(term -> Arrays.stream(term.ramps(some)))
                .map(
                    ramp ->
                        Vectors.times(
                            roots, Vectors.shifted(ramp, -Vectors.weightedMean(ramp, weights))))
                .toArray(double[][]::new),
            workers);
    int at = 0;
    for (Block block : blocks.stream().filter(one -> one.count() > 0).toList()) {
      double[][] prior = block.priorPrecision();
      for (int k = 0; k < prior.length; k++) {
        for (int l = 0; l < prior.length; l++) {
          precision[at + k][at + l] += prior[k][l];
        }
      }
      at += prior.length;
    }
    return precision;
  }

  /** The nearest heights that are not negative. */
  private static double[] projected(double[] heights, double[][] precision) {
    double[] pull = Matrices.times(precision, heights);
    return BoxQuadratic.minimise(
        precision,
        Vectors.scaled(pull, -1),
        new double[heights.length],
        Vectors.filled(heights.length, Double.POSITIVE_INFINITY),
        1e-8 * Math.sqrt(Vectors.sumOfSquares(pull)));
  }
}
