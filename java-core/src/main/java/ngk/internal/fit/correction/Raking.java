package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.People;
import ngk.internal.data.table.Response;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Representation;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.inference.Chunks;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Weights the stored rows of an approximate fit so that their means of the columns and classes are
 * those of all rows. The sample holds extra rows for rare values, which would otherwise count far
 * too much.
 */
final class Raking {
  /** Only this many of the lines are matched, those of the selected columns first. */
  private static final int MOST_LINES = 300;

  private static final int MOST_STEPS = 30;

  /** The steps end when one changes no weight by more than this share. */
  private static final double TOLERANCE = 1e-3;

  /** This ridge leaves a mean unmatched if only extreme weights could match it. */
  private static final double RIDGE = 1e-3;

  private Raking() {}

  /** {@code slice} gives the rows of each chunk of all the rows. */
  static Representation calibrated(
      FinalFit fit, Chunks chunks, IntFunction<Rows> slice, Workers workers) {
    Model model = fit.model();
    Lines lines = new Lines(fit.posterior(workers));
    double[] people = People.weights(fit.rows().table());
    double[][] kinds = kinds(fit.rows().table().response());
    double total = Vectors.sum(people);
    double[] totals =
        chunks
            .sum(
                chunk ->
                    new double[][] {
                      Matrices.times(
                          features(lines, slice.apply(chunk), chunks.slice(kinds, chunk)),
                          chunks.slice(people, chunk))
                    },
                workers)[0];
    double[] stored = Vectors.take(people, fit.stored());
    double[] rows =
        Vectors.scaled(
            multipliers(
                features(lines, Rows.of(model.training()), Matrices.columns(kinds, fit.stored())),
                Vectors.scaled(stored, 1 / Vectors.sum(stored)),
                Vectors.scaled(totals, 1 / total),
                workers),
            total / Vectors.sum(stored));
    return new Representation(model.coverage(), rows, Vectors.times(rows, stored), Map.of());
  }

  private static double[][] features(Lines lines, Rows rows, double[][] kinds) {
    return Matrices.stack(
        Arrays.copyOf(lines.at(rows), Math.min(MOST_LINES, lines.count())), kinds);
  }

  /**
   * The standardised indicator of each class or kind of event, since the sample keeps the rare
   * ones.
   */
  private static double[][] kinds(Response y) {
    double[] codes = y.isLabels() ? y.values() : y.events();
    return Arrays.stream(codes)
        .distinct()
        .sorted()
        .skip(1)
        .mapToObj(
            code -> {
              double[] indicator = Vectors.map(codes, value -> value == code ? 1 : 0);
              return Vectors.scaled(
                  Moments.of(indicator).unitLength(indicator), Math.sqrt(codes.length));
            })
        .toArray(double[][]::new);
  }

  /**
   * Multipliers exp(λᵀφ) under which the features have the wanted means, found by Newton's method.
   */
  private static double[] multipliers(
      double[][] features, double[] shares, double[] wanted, Workers workers) {
    double[] slopes = new double[features.length];
    double[] logs = new double[shares.length];
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] weights = Vectors.times(shares, Vectors.map(logs, Math::exp));
      double[][] information =
          Products.gram(Matrices.weighted(features, Vectors.map(weights, Math::sqrt)), workers);
      IntStream.range(0, slopes.length).forEach(f -> information[f][f] += RIDGE);
      double[] gap =
          Vectors.plus(Vectors.plus(wanted, -1, Matrices.times(features, weights)), -RIDGE, slopes);
      double[] step = Cholesky.of(information, workers).solve(gap);
      double[] move = Matrices.combine(features, step, logs.length);
      double longest = Math.max(Vectors.max(move), -Vectors.min(move));
      double length = Math.min(1, 1 / longest);
      Vectors.addScaled(slopes, length, step);
      Vectors.addScaled(logs, length, move);
      if (longest < TOLERANCE) {
        break;
      }
    }
    return Vectors.map(logs, Math::exp);
  }
}
