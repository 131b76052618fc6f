package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

/** Weights, subjects, missing cells and probabilities through the public API. */
class RowsApiTest {
  private static final int ROWS = 120;
  private static final Data DATA = Samples.normal(ROWS, 4, 0.5, x -> 2 * x[0]);
  private static final Options LINEAR = DEFAULTS.kernel("linear");

  private static Data.Builder firstColumn(double[] y) {
    return Data.builder().numeric("x1", DATA.column("x1")).response(y);
  }

  @Test
  void weightsGiveWeightedLeastSquares() {
    double[] w = Vectors.of(ROWS, i -> 0.3 * (i % 5));
    double[] x = DATA.column("x1");
    double[] centred = Vectors.shifted(x, -Vectors.dot(w, x) / Vectors.sum(w));
    double[] weighted = Vectors.times(w, centred);
    Fit fit = Ngk.fit(firstColumn(DATA.y()).weights(w).build(), DEFAULTS.covariates("x1"));
    assertEquals(
        Vectors.dot(weighted, DATA.y()) / Vectors.dot(weighted, centred),
        fit.coefficients().get("x1"),
        1e-9);
    assertEquals(ROWS, fit.fitted().length);
    assertRefused(() -> Ngk.fit(DATA.toBuilder().weights(x).build()), "weights", "negative");
    assertRefused(() -> DATA.toBuilder().weights(1, 2).build(), "weights has length 2");
  }

  @Test
  void aMatrixWithWeightsStillMatchesNewColumnsByPosition() {
    Fit fit = Ngk.fit(DATA.toBuilder().weights(Vectors.of(ROWS, i -> 1.5)).build(), LINEAR);
    Data named =
        Data.builder().numeric("a", 1).numeric("b", 0).numeric("c", 0).numeric("d", 0).build();
    assertEquals(2, fit.predict(named)[0], 0.2);
  }

  @Test
  void aKnownSubjectGetsItsInterceptAndANewOneNone() {
    double[] own = Simulated.normal(1, 20, 8)[0];
    String[] ids = IntStream.range(0, ROWS).mapToObj(i -> "s" + i % 20).toArray(String[]::new);
    double[] y = Vectors.plus(DATA.y(), 3, Vectors.of(ROWS, i -> own[i % 20]));
    Fit fit = Ngk.fit(DATA.toBuilder().response(y).subject(ids).build(), LINEAR);
    double[] centred = Vectors.scaled(Vectors.centred(own), 3);
    assertEquals(Math.sqrt(Vectors.sumOfSquares(centred) / 19), fit.subjectSd(), 0.15);
    assertArrayEquals(centred, Vectors.of(20, s -> fit.subjectEffects().get("s" + s)[0]), 0.6);
    Data.Builder rows = Data.of(new double[3][4]).toBuilder();
    double population = fit.predict(rows.build())[0];
    assertArrayEquals(
        new double[] {population + fit.subjectEffects().get("s7")[0], population, population},
        fit.predict(rows.subject("s7", "new", null).build()),
        1e-9);
    double[] partial = Drawn.of(fit, "effects", "x1").layer(0, "points").numbers("y");
    assertTrue(Vectors.max(partial) - Vectors.min(partial) < Vectors.max(y) - Vectors.min(y));
    assertRefused(Ngk.fit(DATA, LINEAR)::subjectSd, "no subjects");
  }

  @Test
  void missingCellsAreCountedAndLeftOffThePlot() {
    double[] x = DATA.column("x1");
    Arrays.fill(x, 0, 6, Double.NaN);
    String[] site =
        IntStream.range(0, ROWS).mapToObj(i -> i == 9 ? null : "s" + i % 3).toArray(String[]::new);
    Data data = Data.builder().numeric("x1", x).factor("site", site).response(DATA.y()).build();
    Fit fit = Ngk.fit(data, LINEAR);
    assertArrayEquals(new int[] {6, 1}, fit.missingCounts());
    assertArrayEquals(fit.fitted(), fit.predict(data), 1e-8);
    assertEquals(ROWS - 6, Drawn.of(fit, "effects", "x1").layer(0, "rug").numbers("x").length);
  }

  @Test
  void aFactorThatIsAllMissingMayComeAsNumbers() {
    String[] site = IntStream.range(0, ROWS).mapToObj(i -> "s" + i % 2).toArray(String[]::new);
    double[] y = Vectors.plus(DATA.y(), 9, Vectors.of(ROWS, i -> i % 2));
    Fit fit = Ngk.fit(Data.builder().factor("site", site).response(y).build(), LINEAR);
    Prediction unknown = fit.predict(Data.builder().numeric("site", Double.NaN).build(), DEFAULTS);
    assertEquals(Vectors.mean(y), unknown.mean()[0], 1e-6);
    assertEquals(List.of(), unknown.warnings());
    assertTrue(fit.brief().contains("120 rows, 1 column\n"), fit::brief);
  }

  @Test
  void nearlyEqualColumnsShareACredibleSet() {
    double[] twin = Vectors.plus(DATA.column("x1"), 0.005, Simulated.normal(1, ROWS, 6)[0]);
    Data data = DATA.toBuilder().numeric("twin", twin).build();
    Fit fit = Ngk.fit(data, LINEAR.covariates("x4"));
    assertEquals(
        List.of(Set.of("x1", "twin")), fit.credibleSets().stream().map(Set::copyOf).toList());
    assertEquals(1, fit.credibleSetProbabilities()[0], 0.01);
    assertEquals(1, fit.inclusion()[3]);
    double doubt =
        fit.selected().stream()
            .mapToDouble(name -> 1 - fit.inclusion()[fit.names().indexOf(name)])
            .sum();
    assertEquals(doubt, fit.expectedFalse(), 1e-12);
    assertEquals(List.of("at least one of 2: 1.00"), Drawn.of(fit, "").texts(0));
  }

  @Test
  void aRateBoundsTheExpectedShareOfFalseSelections() {
    Map<String, List<String>> groups =
        Map.of("true", List.of("x1", "x2"), "idle", List.of("x3", "x4"));
    Fit strict = Ngk.fit(DATA, LINEAR.fdr(0.05).groups(groups));
    Fit lax = Ngk.fit(DATA, LINEAR.fdr(0.6));
    assertEquals(List.of("x1"), strict.selected());
    assertTrue(lax.selected().size() > 1 && lax.expectedFalse() <= 0.6 * lax.selected().size());
    assertTrue(
        strict.groupInclusion().get("true") > 0.99 && strict.groupInclusion().get("idle") < 0.5);
  }

  @Test
  void thePapersMethodSaysThatItHasNoProbabilities() {
    Fit fit = Ngk.fit(DATA, Samples.PAPER.kernel("linear"));
    assertFalse(fit.hasInclusion());
    assertRefused(fit::inclusion, "default method");
    assertRefused(() -> Ngk.fit(DATA, Samples.PAPER.fdr(0.1)), "fdr");
  }
}
