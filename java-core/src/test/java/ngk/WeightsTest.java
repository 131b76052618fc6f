package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.PAPER;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What precisions, frequencies and sampling weights each count for. */
class WeightsTest {
  private static final int ROWS = 80;
  private static final double[] X = Vectors.of(ROWS, i -> Math.floorDiv(i, 8) - 4.5);

  /** Each x has the same errors, since frequencies would make any pattern in them look real. */
  private static final double[] Y = Vectors.of(ROWS, i -> 2 * X[i] + Math.sin(i % 8 * (i % 8)));

  private static final double[] WHOLE = Vectors.of(ROWS, i -> 1 + i % 4 * 3);
  private static final Options LINE = DEFAULTS.covariates("x1");
  private static final Options CLASSES = DEFAULTS.family("binomial");

  private static Data line(double[] weights) {
    return Data.builder().numeric("x1", X).response(Y).weights(weights).build();
  }

  /**
   * The standard error of a weighted least squares slope, given how many observations there are.
   */
  private static double slopeError(double[] w, double observations) {
    double[] x = Vectors.shifted(X, -Vectors.weightedMean(X, w));
    double[] y = Vectors.shifted(Y, -Vectors.weightedMean(Y, w));
    double spread = Vectors.dot(w, Vectors.times(x, x));
    double[] errors = Vectors.plus(y, -Vectors.dot(w, Vectors.times(x, y)) / spread, x);
    return Math.sqrt(Vectors.dot(w, Vectors.times(errors, errors)) / (observations - 2) / spread);
  }

  /** Counts of three yes-or-no columns and a class, which depends faintly on the first alone. */
  private static Data table(double times) {
    return Data.builder()
        .numeric("a", Vectors.of(16, i -> i & 1))
        .numeric("b", Vectors.of(16, i -> i >> 1 & 1))
        .numeric("c", Vectors.of(16, i -> i >> 2 & 1))
        .response(Vectors.of(16, i -> i >> 3))
        .weights(Vectors.of(16, i -> times * ((i & 1) == i >> 3 ? 6 : 5)))
        .build();
  }

  @Test
  void eachTypeGivesTheStandardErrorOfItsOwnSampleSize() {
    double total = Vectors.sum(WHOLE);
    double kish = total * total / Vectors.sumOfSquares(WHOLE);
    List<String> types = List.of("precision", "frequency", "sampling");
    double[] sizes = {ROWS, total, kish};
    for (int t = 0; t < sizes.length; t++) {
      Fit fit = Ngk.fit(line(WHOLE), LINE.weightType(types.get(t)));
      // With sampling weights, each coefficient costs less than one degree of freedom.
      assertEquals(
          1, fit.coefficientErrors().get("x1") / slopeError(WHOLE, sizes[t]), t < 2 ? 1e-6 : 0.01);
      assertTrue(fit.summary().contains("read as " + types.get(t).substring(0, 8)), fit.summary());
    }
  }

  @Test
  void frequenciesGiveTheFitOfTheRepeatedRows() {
    double[] counts = Vectors.of(12, i -> 3 + i * 7 % 5);
    int[] rows =
        IntStream.range(0, 12)
            .flatMap(i -> IntStream.range(0, (int) counts[i]).map(k -> i))
            .toArray();
    double[] x = Vectors.of(12, i -> i % 3);
    double[] y = Vectors.of(12, i -> i % 3 + i / 3);
    Fit tallied =
        Ngk.fit(
            Data.builder().numeric("x1", x).response(y).weights(counts).build(),
            LINE.weightType("frequency"));
    Fit repeated =
        Ngk.fit(
            Data.builder()
                .numeric("x1", Vectors.take(x, rows))
                .response(Vectors.take(y, rows))
                .build(),
            LINE);
    assertEquals(repeated.sigma(), tallied.sigma(), 1e-6);
    assertEquals(repeated.logLik(), tallied.logLik(), 1e-6);
    assertEquals(repeated.df(), tallied.df(), 1e-6);
    assertEquals(repeated.looR2(), tallied.looR2(), 1e-6);
    assertArrayEquals(repeated.loo(), Vectors.take(tallied.loo(), rows), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 1e7})
  void wholeWeightsOnClassesGiveWoolfsStandardErrorAtAnySize(double times) {
    Fit fit = Ngk.fit(table(times), CLASSES.covariates("a", "b", "c"));
    assertEquals(Math.log(36 / 25.0), fit.coefficients().get("a"), 1e-3);
    assertEquals(
        1, fit.coefficientErrors().get("a") / Math.sqrt((2 / 24.0 + 2 / 20.0) / times), 1e-3);
    assertEquals(List.of(), fit.warnings());
  }

  @Test
  void largerFrequenciesAreMoreEvidenceAndLargerSamplingWeightsAreNot() {
    assertEquals(List.of(), Ngk.fit(table(1), CLASSES).selected());
    for (double times : new double[] {100, 1e4, 1e7}) {
      assertEquals(List.of("a"), Ngk.fit(table(times), CLASSES).selected());
      assertEquals(List.of(), Ngk.fit(table(times), CLASSES.weightType("sampling")).selected());
    }
    Fit fractional = Ngk.fit(table(1000.25), CLASSES);
    assertEquals(List.of(), fractional.selected());
    assertTrue(fractional.summary().contains("effective size of 16"), fractional.summary());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void theUnitsOfTheResponseAndOfPrecisionsChangeNoProbability(double skew) {
    Data faint = Samples.normal(ROWS, 6, 1, x -> x[0] + 0.4 * x[1]);
    double[] y = Vectors.map(faint.y(), value -> value + skew * Math.exp(value));
    double[] expected = Ngk.fit(faint.toBuilder().response(y).weights(WHOLE).build()).inclusion();
    for (double factor : new double[] {1.8, 1e-6, 1e9}) {
      Data other =
          faint.toBuilder()
              .response(Vectors.map(y, value -> factor * (value + 32)))
              .weights(Vectors.scaled(WHOLE, factor))
              .build();
      assertArrayEquals(expected, Ngk.fit(other).inclusion(), 1e-12);
    }
  }

  @Test
  void aPredictionIntervalFollowsANewRowsPrecisionAndNoOtherWeight() {
    Data rows = Data.builder().numeric("x1", 0, 0).weights(1, 4).build();
    Options asked = DEFAULTS.interval("prediction");
    Fit fit = Ngk.fit(line(WHOLE), LINE);
    Prediction weighted = fit.predict(rows, asked);
    double[] widths = Vectors.plus(weighted.upper(), -1, weighted.lower());
    double[] variances =
        Vectors.map(
            new double[] {1, 4},
            w -> Math.pow(fit.sigma(), 2) / w + Math.pow(weighted.standardErrors()[0], 2));
    assertEquals(Math.sqrt(variances[0] / variances[1]), widths[0] / widths[1], 1e-9);
    Prediction counted = Ngk.fit(line(WHOLE), LINE.weightType("frequency")).predict(rows, asked);
    assertEquals(counted.upper()[0], counted.upper()[1], 1e-12);
    assertRefused(
        () -> fit.predict(rows.toBuilder().weights(1, 0).build(), asked), "weights", "row 2");
  }

  @Test
  void frequenciesOnDistinctInputsNarrowTheErrorAndDoNotProveThatThereIsNoNoise() {
    double[][] z = Simulated.normal(3, 150, 1);
    boolean[] seen = new boolean[150];
    Arrays.fill(seen, true);
    Data once =
        Data.builder()
            .numeric("a", z[0])
            .numeric("b", z[1])
            .survival(Vectors.of(150, i -> Math.exp(z[2][i] - z[0][i])), seen)
            .build();
    Options cox = DEFAULTS.family("cox").covariates("a");
    Fit single = Ngk.fit(once, cox);
    Fit twice = Ngk.fit(once.toBuilder().weights(Vectors.filled(150, 2)).build(), cox);
    assertEquals(single.coefficients().get("a"), twice.coefficients().get("a"), 0.1);
    assertEquals(
        Math.sqrt(0.5),
        twice.coefficientErrors().get("a") / single.coefficientErrors().get("a"),
        0.06);
  }

  @Test
  void aDoubtfulReadingWarnsUntilItIsNamed() {
    Data survey = Samples.classes(ROWS, 3, x -> x[0]).toBuilder().weights(WHOLE).build();
    assertTrue(
        Ngk.fit(survey, CLASSES).warnings().toString().contains("weight_type to \"sampling\""));
    assertTrue(Ngk.fit(table(1)).warnings().toString().contains("weight_type to \"frequency\""));
    assertEquals(List.of(), Ngk.fit(survey, CLASSES.weightType("sampling")).warnings());
    assertTrue(Ngk.fit(line(WHOLE)).warnings().toString().contains("no less noisy"));
    assertEquals(List.of(), Ngk.fit(line(WHOLE), DEFAULTS.weightType("precision")).warnings());
  }

  @Test
  void aTableOfCountsIsResampledByItsObservations() {
    for (Options scheme : List.of(CLASSES, CLASSES.scheme("stability").q(1).cutoff(0.9))) {
      Resampling result = Ngk.resample(table(200), scheme.replicates(6));
      assertArrayEquals(new double[] {1, 0, 0}, result.frequencies(), 0.2);
    }
    assertRefused(
        () -> Ngk.resample(table(1), DEFAULTS.weightType("frequency").scheme("permutation")),
        "frequency weights",
        "bootstrap");
  }

  @Test
  void weightsThatDoNotSuitTheirTypeAreRefused() {
    assertRefused(
        () ->
            Ngk.fit(
                line(Vectors.of(ROWS, i -> i == 2 ? 1.5 : 1)), DEFAULTS.weightType("frequency")),
        "weights (sample_weight) is 1.5 in row 3",
        "\"sampling\"");
    assertRefused(
        () ->
            Ngk.fit(line(Vectors.of(ROWS, i -> i == 2 ? 1e6 : 1)), DEFAULTS.weightType("sampling")),
        "effective size of 1",
        "Trim");
    assertRefused(
        () -> Ngk.fit(line(WHOLE), DEFAULTS.weightType("survey")), "weight_type", "sampling");
    assertRefused(() -> Ngk.fit(line(WHOLE), PAPER.weightType("frequency")), "weight_type");
  }
}
