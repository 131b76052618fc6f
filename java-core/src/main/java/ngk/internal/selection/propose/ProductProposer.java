package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.Product;

/** Tests residuals against products of two or three variables' scores. */
public record ProductProposer(Workers workers) implements Proposer {
  /** The multiplications that one scan may take, which sets the number of variables in it. */
  private static final double SCAN_WORK = 2e8;

  /** The most outsiders in each scan, whose work grows with their square or cube. */
  private static final int STRAIGHT_PAIRS = 1000;

  private static final int CURVED_PAIRS = 100;
  private static final int TRIPLES = 50;

  /** No product with a smaller statistic is worth a look. */
  private static final double LEAST_STATISTIC = 3;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    double work = SCAN_WORK / scan.inputs().rowCount();
    int[] widePool = scan.pool((int) Math.min(STRAIGHT_PAIRS, Math.sqrt(10 * work)));
    List<Product.Multiplicand> straight = factors(scan, widePool, false);
    List<Product.Multiplicand> curved =
        factors(scan, scan.pool((int) Math.min(CURVED_PAIRS, Math.sqrt(work) / 3)), true);
    Map<CandidateTerm, Double> found = new LinkedHashMap<>();
    for (Residuals residuals : scan.residuals()) {
      double[] scores = residuals.standardised();
      List<Map<CandidateTerm, Double>> parts =
          new ArrayList<>(List.of(products(scan, curved, scores, List.of())));
      if (widePool.length
          > curved.stream().mapToInt(Product.Multiplicand::variable).distinct().count()) {
        parts.add(products(scan, straight, scores, List.of()));
      }
      // Variables interact only within a group, so each group has a pool of its own.
      for (int g = 0; g < scan.groups().members().size(); g++) {
        int size = (int) Math.min(scan.included().length + TRIPLES, Math.cbrt(3 * work));
        List<Product.Multiplicand> own =
            factors(scan, Indices.first(scan.groups().within(g, widePool), size), false);
        parts.addAll(
            workers.map(
                Math.max(0, own.size() - 2),
                i ->
                    products(
                        scan,
                        own.subList(0, i + 2),
                        Vectors.times(scores, values(scan, own.get(i + 2))),
                        List.of(own.get(i + 2)))));
      }
      parts.forEach(
          part -> part.forEach((candidate, odds) -> found.merge(candidate, odds, Math::max)));
    }
    return scan.best(found);
  }

  /**
   * A number's normal score, and if asked its second and third cosines, since the first is nearly
   * that line; a factor's first levels.
   */
  private List<Product.Multiplicand> factors(ResidualScan scan, int[] pool, boolean curved) {
    Inputs scores = scan.inputs().as(Terms.SCORE);
    workers.forEach(
        pool.length, 100.0 * pool.length * scores.rowCount(), i -> scores.features(pool[i]));
    List<Product.Multiplicand> factors = new ArrayList<>();
    for (int j : pool) {
      int width = scores.width(j);
      int[] used = scores.isFactor(j) ? Indices.range(0, width == 2 ? 1 : 4) : new int[] {0, 2, 3};
      Arrays.stream(used)
          .limit(curved ? used.length : 1)
          .filter(score -> score < width)
          .forEach(score -> factors.add(new Product.Multiplicand(j, score)));
    }
    return factors;
  }

  /** A factor with mean square 1. */
  private static double[] values(ResidualScan scan, Product.Multiplicand factor) {
    double[] values = factor.values(scan.inputs());
    return Vectors.scaled(
        values,
        Math.sqrt(
            values.length / (Vectors.sumOfSquares(values) + Double.MIN_NORMAL * values.length)));
  }

  /**
   * The log odds of each two factors times those in {@code common}, which the scores already hold.
   */
  private Map<CandidateTerm, Double> products(
      ResidualScan scan,
      List<Product.Multiplicand> factors,
      double[] scores,
      List<Product.Multiplicand> common) {
    double[][] values = Matrices.of(factors.size(), i -> factors.get(i).values(scan.inputs()));
    double[] squares = Matrices.rowSquares(values);
    double[][] sums = Products.lowerDots(Matrices.eachTimes(values, scores), values, workers);
    double[] prices =
        Vectors.of(
            values.length, i -> scan.logOdds(factors.get(i).variable()) + factors.get(i).logRate());
    // A loose bound on ResidualScan.logOdds, which spares making a term of every pair.
    double least =
        ResidualScan.LEAST_LOG_ODDS
            + 3
            - common.stream().mapToDouble(factor -> scan.logOdds(factor.variable()) - 1).sum();
    Map<CandidateTerm, Double> found = new LinkedHashMap<>();
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < a; b++) {
        double statistic = sums[a][b] * sums[a][b] * scores.length / (squares[a] * squares[b]);
        if (statistic > LEAST_STATISTIC
            && statistic / 2 + prices[a] + prices[b] > least
            && factors.get(a).variable() != factors.get(b).variable()) {
          CandidateTerm product =
              new Product(
                  Stream.concat(common.stream(), Stream.of(factors.get(a), factors.get(b)))
                      .collect(Collectors.toUnmodifiableSet()));
          found.put(product, scan.logOdds(product, statistic));
        }
      }
    }
    return found;
  }
}
