package ngk.internal.studies.validate;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Notices new rows that the model was fitted to, on which every score is too good. A row counts if
 * it equals a stored training row in the response and in all of the model's columns.
 */
public final class TrainingOverlap {
  /** A smaller share of training rows among the new ones hardly changes a score. */
  private static final double MATERIAL = 0.05;

  /**
   * The probability of a warning when the new rows are drawn independently of the training rows.
   */
  private static final double FALSE_ALARM = 1e-4;

  /**
   * Of the rows whose columns equal a training row's, this share must have its response too. A
   * design that is run again repeats the columns, but only some of the responses.
   */
  private static final double LEAST_AGREEMENT = 0.95;

  private TrainingOverlap() {}

  /**
   * A warning, if far more of the new rows equal a training row than chance would give.
   *
   * @param columns the new rows' version of each of the model's columns
   * @param y the new rows' responses
   */
  public static Optional<String> warning(Model model, List<Column> columns, double[] y) {
    Dataset training = model.training();
    Map<DoubleBuffer, Map<Double, Double>> counts = new HashMap<>();
    for (int i = 0; i < training.rowCount(); i++) {
      counts
          .computeIfAbsent(key(training.columns(), i), key -> new HashMap<>())
          .merge(training.y()[i], Math.max(1, training.counts()[i]), Double::sum);
    }
    int sameColumns = 0;
    int equal = 0;
    for (int i = 0; i < y.length; i++) {
      Map<Double, Double> responses = counts.getOrDefault(key(columns, i), Map.of());
      sameColumns += responses.isEmpty() ? 0 : 1;
      equal += responses.containsKey(y[i]) ? 1 : 0;
    }
    double chance =
        chance(
            counts.values().stream()
                .flatMap(responses -> responses.values().stream())
                .mapToDouble(count -> count)
                .toArray());
    if (equal < LEAST_AGREEMENT * sameColumns
        || equal - chance * y.length < MATERIAL * model.coverage() * y.length
        || BinomialDistribution.of(y.length, chance).survivalProbability(equal - 1) > FALSE_ALARM) {
      return Optional.empty();
    }
    return Optional.of(
        "%s of the %s rows equal rows that the model was fitted to, so the scores are probably too good. Validate on other rows, or cross-validate with cv."
            .formatted((model.coverage() < 1 ? "At least " : "") + equal, y.length));
  }

  /**
   * The probability that a new row equals a training row by chance, given how often each distinct
   * training row occurs. By Good and Turing's rule, it is about the share of the rows that are not
   * unique.
   */
  private static double chance(double[] counts) {
    return 1 - Indices.where(counts.length, k -> counts[k] <= 1).length / (Vectors.sum(counts) + 1);
  }

  /** One row's values, in a form that is compared by its contents and holds NaN equal to NaN. */
  private static DoubleBuffer key(List<Column> columns, int row) {
    return DoubleBuffer.wrap(Vectors.of(columns.size(), j -> columns.get(j).values()[row]));
  }
}
