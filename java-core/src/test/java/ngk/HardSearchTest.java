package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables on which a search that adds one term at a time stalls, or is too sure. */
class HardSearchTest {
  /** The rows of a Plackett–Burman design of 20 runs. */
  private static double[][] plackettBurman() {
    String signs = "++--++++-+-+----++-";
    return Matrices.of(
        20, i -> Vectors.of(19, j -> i < 19 && signs.charAt((i + j) % 19) == '+' ? 1 : -1));
  }

  private static Fit fit(double[][] rows, long seed, ToDoubleFunction<double[]> mean) {
    Random random = new Random(seed);
    return Ngk.fit(
        Data.of(
            rows,
            Vectors.of(rows.length, i -> mean.applyAsDouble(rows[i]) + random.nextGaussian())),
        DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 100})
  void eightLargeEffectsInTwentyRunsAreFound(double size) {
    Fit fit = fit(plackettBurman(), 1, x -> size * Vectors.sum(Arrays.copyOf(x, 8)));
    assertTrue(fit.selected().containsAll(Samples.first(8)), fit.summary());
    assertTrue(fit.selected().size() <= 9, fit.summary());
  }

  @Test
  void anExperimentWithoutEffectsSeldomSelectsAnything() {
    long alarms =
        IntStream.range(0, 20)
            .filter(seed -> !fit(plackettBurman(), seed, x -> 0).selected().isEmpty())
            .count();
    assertTrue(alarms <= 3, alarms + " of 20");
  }

  @Test
  void largeEffectsThatMaskEachOtherAreFoundWithoutADesign() {
    Fit fit = fit(Simulated.normal(24, 12, 1), 1, x -> 50 * Vectors.sum(Arrays.copyOf(x, 9)));
    assertEquals(Samples.first(9), fit.selected());
  }

  @Test
  void anInteractionsAliasIsNamed() {
    // In this half fraction x4 = x1·x2·x3, so x1·x2 = x3·x4.
    double[][] rows =
        Matrices.of(
            16,
            i -> {
              double[] x = Vectors.of(3, j -> 2 * (i >> j & 1) - 1);
              return Vectors.append(x, x[0] * x[1] * x[2]);
            });
    String summary = fit(rows, 1, x -> 4 * Vectors.sum(x) + 5 * x[0] * x[1]).summary();
    assertTrue(
        summary.contains("{x1:x2} or {x3:x4}") || summary.contains("{x3:x4} or {x1:x2}"), summary);
  }

  @Test
  void aTotalAndItsPartsShareTheProbability() {
    double[][] rows =
        Arrays.stream(Simulated.normal(300, 3, 1))
            .map(x -> Vectors.append(x, Vectors.sum(x)))
            .toArray(double[][]::new);
    Fit fit = Ngk.fit(Data.of(rows, Vectors.of(300, i -> rows[i][0] + rows[i][1])), DEFAULTS);
    assertTrue(
        Vectors.max(fit.inclusion()) < 0.9 && Vectors.min(fit.inclusion()) > 0.1, fit.summary());
    assertTrue(
        List.of(List.of("x1", "x2"), List.of("x3", "x4")).stream()
            .anyMatch(fit.selected()::containsAll));
    assertTrue(fit.warnings().toString().contains("'x4' are linearly dependent"), fit.summary());
  }

  @Test
  void aFewWholeNumbersAreNotInterpolated() {
    int sure = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[][] rows = Matrices.of(12, i -> Vectors.of(6, j -> random.nextInt(3)));
      double[] y = Vectors.of(12, i -> Math.rint(rows[i][0] + 0.35 * random.nextGaussian()));
      sure +=
          Vectors.max(Arrays.copyOfRange(Ngk.fit(Data.of(rows, y), DEFAULTS).inclusion(), 1, 6))
                  > 0.9
              ? 1
              : 0;
    }
    assertTrue(sure <= 1, sure + " of 20");
  }

  @Test
  void aPureInteractionAmongTwoThousandColumnsIsFound() {
    Fit fit = fit(Simulated.normal(300, 2000, 1), 1, x -> 3 * Math.signum(x[1500] * x[1900]));
    assertEquals(List.of("x1501", "x1901"), fit.selected());
  }

  @Test
  void noiseInAWideTableIsNotExplained() {
    Fit fit = fit(Simulated.normal(100, 1500, 1), 5, x -> 0);
    assertTrue(fit.looR2() < 0.05, fit.summary());
    assertEquals(1, fit.sigma(), 0.2);
  }

  @Test
  void aStrongBackgroundBesideNoSelectionIsWarnedOf() {
    Data data = Samples.normal(200, 6, 0.5, Vectors::sum);
    assertTrue(
        Ngk.fit(data, DEFAULTS.maxSelected(1))
            .warnings()
            .toString()
            .contains("selection is incomplete"));
    assertFalse(Ngk.fit(data, DEFAULTS).warnings().toString().contains("selection is incomplete"));
  }

  /** Forty subjects on ten days, whose curves have their own slopes and bends. */
  private static Data growth(long seed) {
    double[][] own = Simulated.normal(40, 5, seed);
    double[] noise = Simulated.normal(1, 400, seed + 100)[0];
    double[] day = Vectors.of(400, i -> i % 10 / 4.5 - 1);
    return Data.builder()
        .numeric("day", day)
        .numeric("idle", Vectors.of(400, i -> own[i / 10][4]))
        .subject(IntStream.range(0, 400).mapToObj(i -> "s" + i / 10).toArray(String[]::new))
        .response(
            Vectors.of(
                400,
                i ->
                    3 * day[i]
                        + Vectors.dot(own[i / 10], Vectors.of(4, k -> Math.pow(day[i], k)), 0, 4)
                        + 0.1 * noise[i]))
        .build();
  }

  @Test
  void subjectsOwnBendsAreNotCreditedToAnIdleColumn() {
    for (int seed = 0; seed < 4; seed++) {
      double[] inclusion = Ngk.fit(growth(seed), DEFAULTS.randomSlopes("day")).inclusion();
      assertTrue(inclusion[0] > 0.99 && inclusion[1] < 0.9, Arrays.toString(inclusion));
    }
  }

  @Test
  void aStepWhosePositionIsUncertainBecomesARamp() {
    Fit fit = fit(Simulated.normal(300, 2, 1), 1, x -> x[0] > 0.3 ? 0.9 : 0);
    assertTrue(fit.toFields().strings("model.component_terms").contains("step"));
    double[] curve = fit.predict(Matrices.of(171, i -> new double[] {-0.6 + i / 100.0, 0}));
    double rise = curve[170] - curve[0];
    assertEquals(0.9, rise, 0.4);
    assertTrue(Vectors.max(Vectors.of(170, i -> curve[i + 1] - curve[i])) < 0.3 * rise);
  }
}
