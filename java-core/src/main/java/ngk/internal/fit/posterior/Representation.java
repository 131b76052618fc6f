package ngk.internal.fit.posterior;

import java.util.Map;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How the rows that a model stores represent all the rows that it was fitted to. An exact fit
 * stores every row. An approximate fit stores a sample, and sums over all rows for the correction
 * of effects.
 *
 * @param coverage the share of the distinct rows that are stored
 * @param rows the number of rows that each stored row represents
 * @param people how much each stored row counts in a mean over the people of all rows
 * @param scoreSums by the name of each sum, its value for every predictor and feature; none for an
 *     exact fit, and for models of format 3 and earlier
 */
public record Representation(
    double coverage, double[] rows, double[] people, Map<String, double[]> scoreSums) {
  /**
   * Stored rows that are all equally likely to have been sampled, with the given weights in a mean.
   */
  public static Representation even(double coverage, double[] people) {
    return new Representation(
        coverage,
        Vectors.filled(people.length, 1 / coverage),
        Vectors.scaled(people, 1 / coverage),
        Map.of());
  }

  public Representation withSums(Map<String, double[]> sums) {
    return new Representation(coverage, rows, people, sums);
  }
}
