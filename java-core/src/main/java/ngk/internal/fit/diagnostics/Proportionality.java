package ngk.internal.fit.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Times;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Schoenfeld;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The test of proportional hazards for one column's fitted effect, which is what the log risk loses
 * when that column is held at its median.
 *
 * @param name the column's name, with the cause's if there are several causes
 * @param effectSd the effect's standard deviation over the rows, which is the unit of the test's
 *     term. It is negative if the risk falls as the column rises.
 */
public record Proportionality(String name, double effectSd, Schoenfeld test) {
  /** The significance level: the share of fits with proportional hazards that get a note. */
  private static final double LEVEL = 0.01;

  /**
   * The tests of the selected variables and covariates, the most significant first. There are none
   * unless the response is a time to an event.
   */
  public static List<Proportionality> of(Model model, Workers workers) {
    Dataset table = model.training();
    if (!(table.response() instanceof Times y) || y.isMatched()) {
      return List.of();
    }
    Predictor predictor = new Predictor(model);
    Rows rows = Rows.of(table);
    double[][] eta = predictor.eta(rows, workers);
    List<Proportionality> tests = new ArrayList<>();
    for (int j = 0; j < model.requiredCount(); j++) {
      Column column = table.columns().get(j);
      // A forced column is stored twice: as a variable, and as its line.
      int[] copies =
          Indices.where(
              model.requiredCount(), c -> table.columns().get(c).name().equals(column.name()));
      if (copies[0] < j) {
        continue;
      }
      double[] sorted = Vectors.sorted(column.observed().values());
      Rows held = rows;
      for (int copy : copies) {
        held = held.holding(copy, sorted[sorted.length / 2]);
      }
      double[][] without = predictor.eta(held, workers);
      for (int k = 0; k < eta.length; k++) {
        double[] effect = Vectors.plus(eta[k], -1, without[k]);
        double[] values =
            Vectors.map(
                column.values(), value -> Double.isNaN(value) ? sorted[sorted.length / 2] : value);
        double effectSd =
            Math.copySign(
                Moments.of(effect).norm() / Math.sqrt(effect.length),
                Vectors.dot(effect, Vectors.centred(values)));
        if (Math.abs(effectSd) > 1e-9 && Vectors.max(y.endedBy(k)) > 0) {
          tests.add(
              new Proportionality(
                  column.name() + (eta.length > 1 ? ":" + y.classes().get(k) : ""),
                  effectSd,
                  Schoenfeld.of(
                      y, k, table.weights(), eta[k], Vectors.scaled(effect, 1 / effectSd))));
        }
      }
    }
    tests.sort(Comparator.comparingDouble(one -> -one.test.statistic()));
    return tests;
  }

  /** The summary's note, if the most significant test rejects after Bonferroni's correction. */
  public static Optional<String> note(List<Proportionality> tests) {
    return tests.stream()
        .findFirst()
        .filter(worst -> worst.test.pValue() * tests.size() < LEVEL)
        .map(
            worst ->
                "The hazards are not proportional: the effect of '"
                    + worst.name
                    + "' changes with time ("
                    + worst.evidence()
                    + "). See the diagnostics plot, and consider strata.");
  }

  /**
   * A warning for an effect on survival at given times, if the hazards under two values of a
   * variable are not proportional.
   */
  public static Optional<String> doubt(JointPosterior posterior, Column variable, double compared) {
    Dataset table = posterior.model().training();
    double[] term = variable.isFactor() ? variable.indicator((int) compared) : variable.values();
    double fill = Vectors.mean(variable.withValues(term).observed().values());
    double[][] eta = posterior.storedEta();
    return IntStream.range(0, eta.length)
        .mapToObj(
            k ->
                new Proportionality(
                    variable.name(),
                    1,
                    Schoenfeld.of(
                        (Times) table.response(),
                        k,
                        table.weights(),
                        eta[k],
                        Vectors.map(term, value -> Double.isNaN(value) ? fill : value))))
        .filter(found -> found.test.pValue() * eta.length < LEVEL)
        .findFirst()
        .map(
            found ->
                "The effect of '%s' on the hazard changes with time (%s), so its effect on survival may be biased. Compare it with Kaplan-Meier curves."
                    .formatted(found.name, found.evidence()));
  }

  /** The p-value as text, such as "p = 0.03". */
  public String evidence() {
    double p = test.pValue();
    return p < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.2g", p);
  }
}
