package ngk.internal.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Terms;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.terms.Product;

/** Tests residuals against products of two or three variables' scores. */
public record ProductProposer(Workers workers) implements Proposer {
  /** The most outsiders in each scan, whose work grows with their square or cube. */
  private static final int STRAIGHT_PAIRS = 1000;

  private static final int CURVED_PAIRS = 100;
  private static final int TRIPLES = 50;

  /** No product with a smaller statistic is worth a look. */
  private static final double LEAST_STATISTIC = 3;

  @Override
  public List<List<Form>> propose(ResidualScan clues) {
    double work = Tuning.SCAN_WORK / clues.inputs().rowCount();
    int[] widePool = clues.pool((int) Math.min(STRAIGHT_PAIRS, Math.sqrt(10 * work)));
    List<Product.Wave> straight = waves(clues, widePool, false);
    List<Product.Wave> curved =
        waves(clues, clues.pool((int) Math.min(CURVED_PAIRS, Math.sqrt(work) / 3)), true);
    Map<Form, Double> found = new LinkedHashMap<>();
    for (Residuals residuals : clues.residuals()) {
      double[] scores = residuals.standardised();
      List<Map<Form, Double>> parts =
          new ArrayList<>(List.of(products(clues, curved, scores, List.of())));
      if (widePool.length > curved.stream().mapToInt(Product.Wave::variable).distinct().count()) {
        parts.add(products(clues, straight, scores, List.of()));
      }
      // Variables interact only within a group, so each group has a pool of its own.
      for (int g = 0; g < clues.groups().members().size(); g++) {
        int size = (int) Math.min(clues.members().length + TRIPLES, Math.cbrt(3 * work));
        List<Product.Wave> own =
            waves(clues, Indices.first(clues.groups().within(g, widePool), size), false);
        parts.addAll(
            workers.map(
                Math.max(0, own.size() - 2),
                i ->
                    products(
                        clues,
                        own.subList(0, i + 2),
                        Vectors.times(scores, values(clues, own.get(i + 2))),
                        List.of(own.get(i + 2)))));
      }
      parts.forEach(part -> part.forEach((form, odds) -> found.merge(form, odds, Math::max)));
    }
    return clues.best(found, Tuning.PRODUCTS);
  }

  /** A number's line, and if asked its first two bends; a factor's first levels. */
  private List<Product.Wave> waves(ResidualScan clues, int[] pool, boolean curved) {
    Inputs scores = clues.inputs().as(Terms.SCORE);
    workers.forEach(
        pool.length, 100.0 * pool.length * scores.rowCount(), i -> scores.features(pool[i]));
    List<Product.Wave> waves = new ArrayList<>();
    for (int j : pool) {
      int width = scores.width(j);
      int[] used = scores.isFactor(j) ? Indices.range(0, width == 2 ? 1 : 4) : new int[] {0, 2, 3};
      Arrays.stream(used)
          .limit(curved ? used.length : 1)
          .filter(score -> score < width)
          .forEach(score -> waves.add(new Product.Wave(j, score)));
    }
    return waves;
  }

  /** A wave with mean square 1. */
  private static double[] values(ResidualScan clues, Product.Wave wave) {
    double[] values = wave.values(clues.inputs());
    return Vectors.scaled(
        values,
        Math.sqrt(
            values.length / (Vectors.sumOfSquares(values) + Double.MIN_NORMAL * values.length)));
  }

  /**
   * The log odds of each two waves times those in {@code common}, which the scores already hold.
   */
  private Map<Form, Double> products(
      ResidualScan clues, List<Product.Wave> waves, double[] scores, List<Product.Wave> common) {
    double[][] values = Matrices.of(waves.size(), i -> waves.get(i).values(clues.inputs()));
    double[] squares = Matrices.rowSquares(values);
    double[][] sums = Products.lowerDots(Matrices.eachTimes(values, scores), values, workers);
    double[] prices =
        Vectors.of(
            values.length, i -> clues.logOdds(waves.get(i).variable()) + waves.get(i).logRate());
    double least =
        Tuning.LEAST_LOG_ODDS
            + 2
            - common.stream().mapToDouble(wave -> clues.logOdds(wave.variable()) - 1).sum();
    Map<Form, Double> found = new LinkedHashMap<>();
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < a; b++) {
        double statistic = sums[a][b] * sums[a][b] * scores.length / (squares[a] * squares[b]);
        if (statistic > LEAST_STATISTIC
            && statistic / 2 + prices[a] + prices[b] > least + 1
            && waves.get(a).variable() != waves.get(b).variable()) {
          Form product =
              new Product(
                  Stream.concat(common.stream(), Stream.of(waves.get(a), waves.get(b)))
                      .collect(Collectors.toUnmodifiableSet()));
          found.put(product, clues.logOdds(product, statistic));
        }
      }
    }
    return found;
  }
}
