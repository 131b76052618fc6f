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

  /** The scan of straight pairs is one matrix product, and may take this many times that work. */
  private static final double PAIR_WORK = 50;

  /**
   * The most excluded variables in the scan of straight pairs. The next two limits serve the scans
   * of curved pairs and of triples. The work grows with the square or the cube of the limit.
   */
  private static final int STRAIGHT_PAIRS = 4096;

  private static final int CURVED_PAIRS = 100;
  private static final int TRIPLES = 50;

  /** A product with a smaller score statistic than this is not considered. */
  private static final double LEAST_STATISTIC = 3;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    double work = SCAN_WORK / scan.inputs().rowCount();
    int[] widePool = scan.pool((int) Math.min(STRAIGHT_PAIRS, Math.sqrt(PAIR_WORK * work)));
    List<Product.Multiplicand> straight = multiplicands(scan, widePool, false);
    List<Product.Multiplicand> curved =
        multiplicands(scan, scan.pool((int) Math.min(CURVED_PAIRS, Math.sqrt(work) / 3)), true);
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
        List<Product.Multiplicand> inGroup =
            multiplicands(scan, Indices.first(scan.groups().within(g, widePool), size), false);
        parts.addAll(
            workers.map(
                Math.max(0, inGroup.size() - 2),
                i ->
                    products(
                        scan,
                        inGroup.subList(0, i + 2),
                        Vectors.times(scores, values(scan, inGroup.get(i + 2))),
                        List.of(inGroup.get(i + 2)))));
      }
      parts.forEach(
          part -> part.forEach((candidate, odds) -> found.merge(candidate, odds, Math::max)));
    }
    return scan.best(found);
  }

  /**
   * Returns each variable's multiplicands. A numeric variable gives its normal score, and if {@code
   * curved} its second and third cosines; the first cosine is nearly the normal score. A factor
   * gives its first levels.
   */
  private List<Product.Multiplicand> multiplicands(ResidualScan scan, int[] pool, boolean curved) {
    Inputs scores = scan.inputs().as(Terms.SCORE);
    workers.forEach(
        pool.length, 100.0 * pool.length * scores.rowCount(), i -> scores.features(pool[i]));
    List<Product.Multiplicand> multiplicands = new ArrayList<>();
    for (int j : pool) {
      int width = scores.width(j);
      int[] used = scores.isFactor(j) ? Indices.range(0, width == 2 ? 1 : 4) : new int[] {0, 2, 3};
      Arrays.stream(used)
          .limit(curved ? used.length : 1)
          .filter(score -> score < width)
          .forEach(score -> multiplicands.add(new Product.Multiplicand(j, score)));
    }
    return multiplicands;
  }

  /** Returns a multiplicand's values, scaled to a mean square of 1. */
  private static double[] values(ResidualScan scan, Product.Multiplicand multiplicand) {
    double[] values = multiplicand.values(scan.inputs());
    return Vectors.scaled(
        values,
        Math.sqrt(
            values.length / (Vectors.sumOfSquares(values) + Double.MIN_NORMAL * values.length)));
  }

  /**
   * Returns the log odds of the product of each pair of multiplicands with those in {@code common}.
   * The scores have already been multiplied by the common ones.
   */
  private Map<CandidateTerm, Double> products(
      ResidualScan scan,
      List<Product.Multiplicand> multiplicands,
      double[] scores,
      List<Product.Multiplicand> common) {
    double[][] values =
        Matrices.of(multiplicands.size(), i -> multiplicands.get(i).values(scan.inputs()));
    double[] squares = Matrices.rowSquares(values);
    double[][] sums = Products.lowerDots(Matrices.eachTimes(values, scores), values, workers);
    double[] logPriors =
        Vectors.of(
            values.length,
            i -> scan.logOdds(multiplicands.get(i).variable()) + multiplicands.get(i).logRate());
    // A loose bound on ResidualScan.logOdds, which spares making a term of every pair.
    double least =
        ResidualScan.LEAST_LOG_ODDS
            + 3
            - common.stream()
                .mapToDouble(multiplicand -> scan.logOdds(multiplicand.variable()) - 1)
                .sum();
    Map<CandidateTerm, Double> found = new LinkedHashMap<>();
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < a; b++) {
        double statistic = sums[a][b] * sums[a][b] * scores.length / (squares[a] * squares[b]);
        if (statistic > LEAST_STATISTIC
            && statistic / 2 + logPriors[a] + logPriors[b] > least
            && multiplicands.get(a).variable() != multiplicands.get(b).variable()) {
          CandidateTerm product =
              new Product(
                  Stream.concat(
                          common.stream(), Stream.of(multiplicands.get(a), multiplicands.get(b)))
                      .collect(Collectors.toUnmodifiableSet()));
          found.put(product, scan.logOdds(product, statistic));
        }
      }
    }
    return found;
  }
}
