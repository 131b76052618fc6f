package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

/** Trials, exposures, ordered classes and fuller survival, through the public API. */
class FurtherResponsesTest {
  private static final int ROWS = 200;
  private static final double[] X = Simulated.normal(1, ROWS, 1)[0];
  private static final Options LINEAR = DEFAULTS.covariates("x");

  private final Random random = new Random(1);

  private static Data.Builder columns() {
    return Data.builder().numeric("x", X);
  }

  private static String[] labels(IntFunction<String> label) {
    return IntStream.range(0, ROWS).mapToObj(label).toArray(String[]::new);
  }

  @Test
  void oneTrialARowIsTwoClasses() {
    double[] hits = Vectors.map(X, x -> x + random.nextGaussian() > 0 ? 1 : 0);
    Data trials = columns().successes(hits, Vectors.filled(ROWS, 1)).build();
    Fit classes = Ngk.fit(columns().response(hits).build(), LINEAR.family("binomial"));
    assertArrayEquals(classes.predict(trials), Ngk.fit(trials, LINEAR).predict(trials), 1e-4);
    assertRefused(() -> Ngk.fit(trials, LINEAR.family("gamma")), "trials");
    assertRefused(() -> Ngk.fit(trials, DEFAULTS.method("paper")), "trials");
    assertRefused(() -> Ngk.lasso(trials, DEFAULTS), "trials");
    hits[2] = 2;
    Data wrong = columns().successes(hits, Vectors.filled(ROWS, 1)).build();
    assertRefused(() -> Ngk.fit(wrong, LINEAR), "more successes than trials in row 3");
  }

  @Test
  void anExposureColumnIsAnOffset() {
    double[] years = Vectors.of(ROWS, i -> 1 + i % 5);
    double[] y = Vectors.of(ROWS, i -> years[i] * Math.exp(X[i]) * (0.5 + random.nextDouble()));
    Data byColumn = columns().numeric("years", years).response(y).build();
    Data byOffset = columns().response(y).offset(Vectors.map(years, Math::log)).build();
    Fit fit = Ngk.fit(byColumn, LINEAR.family("gamma").exposure("years"));
    assertArrayEquals(
        Ngk.fit(byOffset, LINEAR.family("gamma")).predict(byOffset), fit.predict(byColumn), 1e-9);
    assertRefused(() -> fit.predict(columns().build()), "years");
  }

  @Test
  void reversingTheOrderOfClassesReversesTheirProbabilities() {
    List<String> order = List.of("low", "middle", "high");
    String[] y =
        labels(i -> order.get((int) Vectors.clamp(1.5 + X[i] + random.nextGaussian(), 0, 2)));
    Data up = columns().orderedClasses(order, y).build();
    Data down = columns().orderedClasses(List.of("high", "middle", "low"), y).build();
    Fit fit = Ngk.fit(up, LINEAR.family("ordinal"));
    assertEquals(order, fit.classes());
    double[] shares = fit.predictProbabilities(up)[0];
    assertArrayEquals(
        new double[] {shares[2], shares[1], shares[0]},
        Ngk.fit(down, LINEAR.family("ordinal")).predictProbabilities(down)[0],
        1e-4);
    assertEquals(ROWS, fit.predict(up, DEFAULTS).link().length);
    assertRefused(() -> columns().orderedClasses(order, "low", "top"), "'top' in row 2");
  }

  @Test
  void aCompetingCauseHasTheRisksThatItHasWhenTheOthersAreCensoring() {
    double[] entries = Vectors.of(ROWS, i -> random.nextDouble());
    double[] times =
        Vectors.of(ROWS, i -> entries[i] - Math.log(random.nextDouble()) * Math.exp(-X[i]));
    String[] causes = labels(i -> i % 5 == 0 ? null : i % 2 == 0 ? "relapse" : "death");
    boolean[] deaths = new boolean[ROWS];
    IntStream.range(0, ROWS).forEach(i -> deaths[i] = "death".equals(causes[i]));
    Data.Builder rows = columns().entry(entries).strata(labels(i -> "site " + i % 3));
    Data both = rows.competingRisks(times, causes).build();
    Data one = rows.survival(times, deaths).build();
    Fit fit = Ngk.fit(both, LINEAR);
    assertEquals(List.of("death", "relapse"), fit.classes());
    double[] risks = fit.predict(both, DEFAULTS).link();
    double[] alone = Ngk.fit(one, LINEAR).predict(one, DEFAULTS).link();
    assertEquals(alone[0] - alone[1], risks[0] - risks[2], 1e-3);
    assertTrue(Ngk.concordance(both, risks) > 0.65);
    assertEquals(
        1 - fit.predictSurvival(both, 1, 2)[3][1],
        Vectors.sum(fit.predictIncidence(both, 1, 2)[3][1]),
        1e-12);
    assertRefused(() -> fit.predictProbabilities(both), "no classes");
  }

  /** The steps toward the mode are long here, and must not magnify rounding errors. */
  @Test
  void separatedClassesReachOneModeHoweverTheRowsAreRounded() {
    double[] classes = Vectors.map(X, x -> x > 0 ? 1 : 0);
    double[][] predictions =
        Matrices.of(
            12,
            k -> {
              Data data =
                  Data.builder()
                      .numeric("x", Vectors.scaled(X, 1 + k * 1e-9))
                      .response(classes)
                      .build();
              return Ngk.fit(data, LINEAR.family("binomial")).predict(data);
            });
    for (double[] predicted : predictions) {
      assertArrayEquals(predictions[0], predicted, 1e-4);
    }
  }
}
