package ngk.internal.frontend.input;

import java.util.Arrays;
import java.util.Optional;
import ngk.internal.data.cleaning.Tabulation;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How a fit reads the user's weights.
 *
 * @param declared whether the user named the type
 */
public record Weighting(WeightType type, boolean declared) {
  /**
   * The deviance by which equal noise must fit better than precisions for a warning. True
   * precisions reach it in under 1% of fits.
   */
  private static final double SURVEY_EVIDENCE = 4;

  /**
   * Unless the user names a type, weights are precisions for a measurement, as in R's {@code lm}.
   * For other responses, whole weights are frequencies, as in {@code glm}, and others are sampling
   * weights.
   */
  public static Weighting of(Optional<WeightType> named, double[] weights, Family family) {
    int[] fractional = Indices.where(weights.length, i -> !isWhole(weights[i]));
    if (named.equals(Optional.of(WeightType.FREQUENCY)) && fractional.length > 0) {
      throw Checks.bad(
          "weight_type \"frequency\" needs whole numbers, and weights (sample_weight) is %s in row %s. Give whole counts, or use weight_type \"sampling\" or \"precision\".",
          weights[fractional[0]], fractional[0] + 1);
    }
    WeightType usual =
        family.measured()
            ? WeightType.PRECISION
            : fractional.length == 0 ? WeightType.FREQUENCY : WeightType.SAMPLING;
    return new Weighting(named.orElse(usual), named.isPresent());
  }

  /** A count that was rebuilt from a share, such as 2.9999999999999996, is whole. */
  private static boolean isWhole(double weight) {
    return Math.abs(weight - Math.rint(weight)) <= 4 * Math.ulp(weight);
  }

  /** The table, with the observations that each row stands for. */
  public Dataset counted(Dataset table) {
    double[] weights =
        type == WeightType.FREQUENCY ? Vectors.map(table.weights(), Math::rint) : table.weights();
    return table.withWeights(weights).withCounts(type.counts(weights));
  }

  /** A note that says how the weights were read, for a table that has been {@link #counted}. */
  public String note(Dataset table) {
    long observations = Math.round(table.observations());
    return switch (type) {
      case PRECISION -> "Weights were read as precisions: each row is one observation.";
      case FREQUENCY -> "Weights were read as frequencies: " + observations + " observations.";
      case SAMPLING ->
          "Weights were read as sampling weights, with an effective size of " + observations + ".";
    };
  }

  /** A warning if no type was named, and the rows look as if another type were meant. */
  public Optional<String> doubt(Dataset table) {
    double[] weights = table.weights();
    if (declared
        || Vectors.max(weights) <= 1
        || !Arrays.stream(weights).allMatch(Weighting::isWhole)) {
      return Optional.empty();
    }
    boolean tabulated = Tabulation.suits(table);
    if (type == WeightType.FREQUENCY && !tabulated) {
      return Optional.of(
          "The whole weights were read as frequencies, so the fit has the evidence of "
              + Math.round(table.observations())
              + " observations, but the rows do not look like a table of counts. Set weight_type to \"sampling\" for survey or class weights, or to \"frequency\" to confirm.");
    }
    return type == WeightType.PRECISION && tabulated
        ? Optional.of(
            "The weights were read as precisions, so each row is one observation, but the rows look like a table of counts. Set weight_type to \"frequency\" if they are, or to \"precision\" to confirm.")
        : Optional.empty();
  }

  /**
   * A warning if weights were read as precisions by default, and the errors of a fit do not shrink
   * as the weights grow. That is how survey weights look.
   */
  public Optional<String> doubt(Dataset table, Family family, double[][] heldOut) {
    double[] weights = table.weights();
    if (declared
        || type != WeightType.PRECISION
        || family.solver() != Solver.LEAST_SQUARES
        || Tabulation.suits(table)) {
      return Optional.empty();
    }
    double[] errors = Vectors.map(Vectors.plus(table.y(), -1, heldOut[0]), Math::abs);
    double[] roots = Vectors.map(weights, Math::sqrt);
    // Twice the log likelihood ratio of equal noise to precisions, under Laplace errors, which
    // outliers sway less.
    double evidence =
        2
            * errors.length
            * (Math.log(Vectors.dot(roots, errors) / Vectors.sum(errors))
                - Vectors.mean(Vectors.map(roots, Math::log)));
    return evidence > SURVEY_EVIDENCE
        ? Optional.of(
            "The weights were read as precisions, but the rows with larger weights are no less noisy, as with a survey's sampling weights. Errors may then be far too small. Give the survey's design, or set weight_type to \"sampling\", or to \"precision\" to confirm.")
        : Optional.empty();
  }
}
