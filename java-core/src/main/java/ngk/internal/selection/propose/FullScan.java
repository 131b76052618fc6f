package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Moments;
import ngk.internal.model.inference.Chunks;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.ScoreTest;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.WorkingRegression;
import ngk.internal.selection.terms.MainEffect;
import ngk.internal.selection.terms.Product;

/**
 * One pass over all rows, which finds effects too weak to detect in the subsample that the search
 * explored.
 *
 * @param variables the excluded variables with evidence of a main effect
 * @param alternativeSets the products with evidence, and a rough curve for each included variable
 */
public record FullScan(int[] variables, List<List<CandidateTerm>> alternativeSets) {
  private static final int CHUNK = 4096;
  private static final int PAIR_POOL = 60;
  private static final int MOST_VARIABLES = 25;
  private static final int MOST_PRODUCTS = 15;
  private static final double LEAST_GAIN = 1;

  public static FullScan of(
      Sample all,
      List<WorkingRegression> regressions,
      List<double[]> etas,
      ResidualScan scan,
      Kernel kernel,
      Workers workers) {
    int count = all.inputs().variableCount();
    int[] pool = kernel.interacting() ? Indices.first(scan.pool(PAIR_POOL), PAIR_POOL) : new int[0];
    double[][] scores =
        Matrices.of(regressions.size(), c -> scores(all, regressions.get(c), etas.get(c)));
    Chunks chunks = Chunks.of(all.inputs().withDependence(Dependence.NONE), CHUNK);
    double[][] sums =
        chunks.sum(
            chunk ->
                sums(
                    chunks.slice(all.inputs(), chunk).as(Terms.SCORE),
                    chunks.slice(scores, chunk),
                    pool,
                    workers),
            workers);
    // A score feature has sum of squares 1 over the scaling rows.
    double unit = all.inputs().scalingRows();
    double[] gains = new double[count];
    Map<CandidateTerm, Double> products = new LinkedHashMap<>();
    for (int c = 0; c < regressions.size(); c++) {
      int first = c * (count + pool.length);
      for (int j = 0; j < count; j++) {
        double[] statistics = Vectors.scaled(sums[first + j], Math.sqrt(unit / all.count()));
        gains[j] +=
            statistics.length == 0
                ? 0
                : Math.max(
                    ScoreTest.gain(statistics[0] * statistics[0], 1),
                    ScoreTest.gain(Vectors.sumOfSquares(statistics), statistics.length));
      }
      for (int a = 0; a < pool.length; a++) {
        for (int b = 0; b < a; b++) {
          CandidateTerm product =
              new Product(
                  Set.of(
                      new Product.Multiplicand(pool[a], 0), new Product.Multiplicand(pool[b], 0)));
          products.merge(
              product,
              scan.logOdds(product, Math.pow(unit * sums[first + count + a][b], 2) / all.count()),
              Math::max);
        }
      }
    }
    List<List<CandidateTerm>> alternativeSets =
        new ArrayList<>(scan.best(products).stream().limit(MOST_PRODUCTS).toList());
    Arrays.stream(scan.included())
        .filter(j -> kernel.curved() && !scan.inputs().isFactor(j))
        .limit(MOST_PRODUCTS)
        .forEach(j -> alternativeSets.add(List.of(new MainEffect(j, MainEffect.Shape.DETAIL))));
    int[] shown =
        Arrays.stream(Indices.minus(Indices.largest(gains, count), scan.included()))
            .filter(j -> gains[j] > LEAST_GAIN)
            .toArray();
    return new FullScan(Indices.first(shown, MOST_VARIABLES), alternativeSets);
  }

  /** Each row's score, with mean 0 and mean square 1. */
  private static double[] scores(Sample all, WorkingRegression regression, double[] eta) {
    double[] errors =
        Vectors.plus(
            regression.response(),
            -1,
            Vectors.times(regression.roots(), Vectors.plus(eta, -1, all.offset())));
    double[] scores = Vectors.times(regression.roots(), regression.noise().solve(errors));
    Moments moments = Moments.of(scores);
    return moments.norm() > 0
        ? Vectors.scaled(moments.unitLength(scores), Math.sqrt(scores.length))
        : scores;
  }

  /**
   * Returns, for each regression, the score sums of every variable and then of the products of the
   * pool's variables.
   */
  private static double[][] sums(Inputs rows, double[][] scores, int[] pool, Workers workers) {
    double[][] lines =
        Matrices.of(
            pool.length,
            a ->
                rows.width(pool[a]) == 0 ? new double[rows.rowCount()] : rows.features(pool[a])[0]);
    List<double[]> sums = new ArrayList<>();
    for (double[] rowScores : scores) {
      for (int j = 0; j < rows.variableCount(); j++) {
        sums.add(Matrices.times(rows.features(j), rowScores));
      }
      Collections.addAll(
          sums, Products.lowerDots(Matrices.eachTimes(lines, rowScores), lines, workers));
    }
    return sums.toArray(new double[0][]);
  }
}
