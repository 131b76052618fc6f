package ngk.internal.selection.propose;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.inference.ScoreTest;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Waves;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Tests residuals against each variable alone, on cosines of its ranks. Ranks make the test
 * independent of the inputs' distribution, and trying several numbers of cosines lets it detect
 * both trends and rapid waves.
 */
public final class MarginalScan {
  private static final List<Integer> ORDERS = List.of(1, 2, 3, 5, 8, 12, 18, 28);
  private static final int BATCH = 64;
  private static final int MOST_SUSPECTS = 6;
  private static final int FEW_VALUES = 8;

  /** Correlations are taken on at most this many rows. */
  private static final int CORRELATED_ROWS = 2000;

  /**
   * The best test of one variable.
   *
   * @param order the number of cosines
   * @param gain about twice the log of its Bayes factor
   */
  public record Test(int order, double gain) {}

  private final Inputs inputs;
  private final List<Ranks> ranks;
  private final double[][] cosines;
  private final Workers workers;
  private final Map<Integer, double[]> directions = new ConcurrentHashMap<>();

  public MarginalScan(Inputs inputs, Workers workers) {
    int rows = inputs.rowCount();
    this.inputs = inputs;
    this.workers = workers;
    this.ranks =
        workers.map(
            inputs.variableCount(),
            j ->
                Ranks.of(
                    inputs.hasMissing(j) ? inputs.rankFractions(j) : inputs.column(j).values()));
    double[] first = Vectors.of(rows, i -> Math.cos(Math.PI * (i + 0.5) / rows));
    double[][] waves =
        Waves.cosines(first, Math.max(1, Math.min(ORDERS.get(ORDERS.size() - 1), rows / 7)));
    this.cosines = Matrices.of(waves.length, k -> Vectors.scaled(waves[k], Math.sqrt(2.0 / rows)));
  }

  /** One test for each variable, for residuals with mean 0 and variance 1. */
  List<Test> scan(double[] residuals) {
    Test[] tests = new Test[ranks.size()];
    workers.forEach(
        (ranks.size() + BATCH - 1) / BATCH,
        100.0 * ranks.size() * residuals.length,
        batch -> {
          int first = batch * BATCH;
          double[][] arranged =
              Matrices.of(
                  Math.min(BATCH, ranks.size() - first),
                  i -> ranks.get(first + i).arrange(residuals));
          double[][] scores = Products.dots(arranged, cosines, workers);
          for (int i = 0; i < arranged.length; i++) {
            tests[first + i] = best(first + i, arranged[i], scores[i]);
          }
        });
    return List.of(tests);
  }

  private Test best(int variable, double[] arranged, double[] scores) {
    int free = ranks.get(variable).distinct() - 1;
    boolean factor = inputs.isFactor(variable);
    Test best =
        new Test(
            1,
            free > 0 && (free <= FEW_VALUES || factor)
                ? ScoreTest.gain(Vectors.sumOfSquares(arranged), free)
                : -1);
    for (int order : ORDERS) {
      if (order <= scores.length && order < free && !factor) {
        double gain = ScoreTest.gain(Vectors.dot(scores, scores, 0, order), order);
        best = gain > best.gain() ? new Test(order, gain) : best;
      }
    }
    return best;
  }

  /** The absolute rank correlations of some variables with others. */
  double[][] correlations(int[] some, int[] others) {
    double[][] products = Products.dots(directions(some), directions(others), workers);
    return Matrices.of(some.length, i -> Vectors.map(products[i], Math::abs));
  }

  private double[][] directions(int[] variables) {
    return Matrices.of(
        variables.length,
        i ->
            directions.computeIfAbsent(
                variables[i],
                j -> {
                  double[] shares = RowSampler.fair(ranks.get(j).uniform(), CORRELATED_ROWS);
                  Moments moments = Moments.of(shares);
                  return moments.norm() > 0
                      ? moments.unitLength(shares)
                      : new double[shares.length];
                }));
  }

  /** The few variables on which some values with mean 0 and variance 1 depend most. */
  public int[] suspects(double[] values) {
    List<Test> tests = scan(values);
    return Indices.largest(Vectors.of(tests.size(), j -> tests.get(j).gain()), MOST_SUSPECTS);
  }
}
