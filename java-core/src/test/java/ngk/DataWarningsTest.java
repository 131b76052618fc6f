package ngk;

import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that are probably not what the user meant get a warning, and ordinary ones get none. */
class DataWarningsTest {
  private static final int ROWS = 240;
  private static final double[] X = Simulated.normal(1, ROWS, 1)[0];
  private static final String[] ARM =
      IntStream.range(0, ROWS).mapToObj(i -> i % 8 == 0 ? "sham" : "drug").toArray(String[]::new);
  private static final Options LINEAR = Options.defaults().covariates("x", "arm");
  private static final Options COUNTS = LINEAR.family("poisson");

  private static Data.Builder rows() {
    return Data.builder().numeric("x", X).factor("arm", ARM);
  }

  /** Poisson counts, each drawn as the number of unit-rate arrivals before its mean. */
  private static double[] counts(double[] exposure, double rate) {
    Random random = new Random(2);
    return Vectors.of(
        ROWS,
        i -> {
          int count = -1;
          for (double left = rate * exposure[i] * Math.exp(X[i] / 2); left > 0; count++) {
            left -= random.nextExponential();
          }
          return count;
        });
  }

  private static double[] between(double low, double high) {
    return new Random(3).doubles(ROWS, low, high).toArray();
  }

  private static void assertSays(List<String> warnings, String part) {
    assertTrue(warnings.stream().anyMatch(text -> text.contains(part)), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({"20, 400, 0.02", "1000, 90000, 0.0002", "1, 8, 1", "0.01, 1, 6"})
  void anExposureWithoutItsLogIsNoticed(double low, double high, double rate) {
    double[] exposure = between(low, high);
    Data.Builder data = rows().response(counts(exposure, rate));
    Data raw = data.offset(exposure).build();
    Data logged = data.offset(Vectors.map(exposure, Math::log)).build();
    Fit fit = Ngk.fit(logged, COUNTS);
    assertEquals(List.of(), fit.warnings());
    assertEquals(List.of(), fit.predict(logged, Options.defaults()).warnings());
    assertSays(Ngk.fit(raw, COUNTS).warnings(), "log(exposure)");
    assertSays(fit.predict(raw, Options.defaults()).warnings(), "log(exposure)");
  }

  @Test
  void aFitThatSuchAnOffsetBreaksSaysSoToo() {
    double[] exposure = between(20, 400);
    Data raw = rows().response(counts(exposure, 0.02)).offset(exposure).build();
    try {
      assertSays(Ngk.fit(raw, Options.defaults().family("poisson")).warnings(), "log(exposure)");
    } catch (ArithmeticException failure) {
      assertSays(List.of(failure.getMessage()), "log(exposure)");
    }
  }

  @Test
  void aColumnInAnotherUnitIsNoticedAndOneLargeValueIsNot() {
    double[] height = between(150, 200);
    Data.Builder data =
        Data.builder().numeric("height", height).response(Vectors.plus(X, 1, height));
    Fit fit = Ngk.fit(data.build(), Options.defaults().covariates("height"));
    Data metres = Data.builder().numeric("height", 1.6, 1.8).build();
    assertSays(fit.predict(metres, Options.defaults()).warnings(), "'height' is 1.6 in row 1");
    Data tall = Data.builder().numeric("height", 160, 180, 260).build();
    assertEquals(List.of(), fit.predict(tall, Options.defaults()).warnings());
  }

  @Test
  void textThatDiffersOnlyInCaseOrSpacesIsNamed() {
    String[] typed = ARM.clone();
    typed[1] = "Drug ";
    Data data = Data.builder().text("arm", typed).response(X).build();
    assertSays(
        Ngk.lasso(data, Options.defaults()).warnings(), "'arm' has the labels 'Drug ', 'drug'");
  }

  @Test
  void aCountThatMatchesItsExposureIsNotWildAndAWildOneIsNotCounted() {
    double[] exposure = between(1, 5);
    exposure[7] = 5000;
    double[] y = counts(exposure, 3);
    Fit fit = Ngk.fit(rows().response(y).offset(Vectors.map(exposure, Math::log)).build(), COUNTS);
    assertEquals(List.of(), fit.warnings());
    assertEquals(ROWS, fit.nobs());
    Fit wild = Ngk.fit(rows().response(y).build(), COUNTS);
    assertSays(wild.warnings(), "in row 8");
    assertEquals(ROWS - 1, wild.nobs());
  }

  @Test
  void countsThatRoundingSpoiltAreWhole() {
    double[] y = counts(between(1, 5), 3);
    double[] expected = Ngk.fit(rows().response(y).build(), COUNTS).fitted();
    for (DoubleUnaryOperator spoil :
        List.<DoubleUnaryOperator>of(Math::nextDown, v -> (float) (v / 7) * 7.0)) {
      Data data = rows().response(Vectors.map(y, spoil)).build();
      assertArrayEquals(expected, Ngk.fit(data, COUNTS).fitted());
    }
  }

  private static boolean[] events(boolean ofSham) {
    boolean[] events = new boolean[ROWS];
    IntStream.range(0, ROWS).forEach(i -> events[i] = i % 3 > 0 && (ofSham || i % 8 > 0));
    return events;
  }

  @Test
  void timesThatDifferByRoundingAreTiedAndALateHorizonIsNoticed() {
    double[] times = Vectors.map(between(0, 5), t -> Math.ceil(t) / 10);
    double[] ages = between(40, 70);
    Fit exact = Ngk.fit(rows().survival(times, events(true)).build(), LINEAR);
    for (double[] spoilt :
        List.of(
            Vectors.of(ROWS, i -> ages[i] + times[i] - ages[i]),
            Vectors.map(times, Math::nextUp))) {
      Fit fit = Ngk.fit(rows().survival(spoilt, events(true)).build(), LINEAR);
      Options at = Options.defaults().times(0.1, 0.5);
      Prediction curves = fit.predict(rows().build(), at);
      assertArrayEquals(
          exact.predict(rows().build(), at).survival()[0], curves.survival()[0], 1e-9);
      assertEquals(List.of(), curves.warnings());
    }
    assertSays(
        exact.predict(rows().build(), Options.defaults().times(3)).warnings(), "follow-up of 0.5");
  }

  @Test
  void aCovariatesLevelWithoutEventsOrWithOneClassIsNamed() {
    boolean[] events = events(false);
    double[] hits = Vectors.of(ROWS, i -> events[i] ? 1 : 0);
    String lack = "'sham' of the covariate 'arm' has ";
    Data times = rows().survival(between(0, 5), events).build();
    assertSays(Ngk.fit(times, LINEAR).warnings(), lack + "no events");
    Data data = rows().response(hits).build();
    assertSays(Ngk.fit(data, COUNTS).warnings(), lack + "no events");
    assertSays(Ngk.fit(data, LINEAR.family("binomial")).warnings(), lack + "only one class");
    Data trials =
        rows().response(Vectors.scaled(hits, 0.5)).weights(Vectors.filled(ROWS, 4)).build();
    assertSays(Ngk.fit(trials, LINEAR.family("binomial")).warnings(), lack + "no successes");
    Data three = rows().response(Vectors.of(ROWS, i -> i % (i % 8 == 0 ? 16 : 3) % 7)).build();
    assertSays(
        Ngk.fit(three, LINEAR.family("multinomial")).warnings(), lack + "no row of the class");
  }

  @Test
  void oneRowOfJavaValuesIsPredictedAndItsWarningsAreLogged() {
    String[] classes =
        Arrays.stream(between(0, 1)).mapToObj(u -> u < 0.5 ? "no" : "yes").toArray(String[]::new);
    Fit fit = Ngk.fit(rows().classes(classes).build(), LINEAR);
    assertEquals("binomial", fit.family());
    double expected = fit.predict(rows().build())[0];
    assertEquals(expected, fit.predict(Data.row(Map.of("arm", "sham", "x", X[0])))[0], 1e-12);
    assertRefused(
        () -> fit.predict(Data.row(Map.of("arm", "sham", "x", Duration.ZERO))),
        "'x' holds durations");
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("ngk");
    logger.setFilter(entry -> !logged.add(entry.getMessage()));
    try {
      fit.predict(Data.row(Map.of("arm", "Sham", "x", 999)));
    } finally {
      logger.setFilter(null);
    }
    assertSays(logged, "'x' is 999 in row 1, far outside");
    assertSays(logged, "If 'Sham' is the fit's 'sham'");
  }

  @Test
  void gradesThatWereSortedAsTextAreNoticed() {
    String[] grades =
        Arrays.stream(between(1, 11)).mapToObj(grade -> "" + (int) grade).toArray(String[]::new);
    List<String> asText = Arrays.stream(grades).distinct().sorted().toList();
    List<String> asNumbers = IntStream.rangeClosed(1, 10).mapToObj(grade -> "" + grade).toList();
    Options ordinal = LINEAR.family("ordinal");
    assertSays(
        Ngk.fit(rows().orderedClasses(asText, grades).build(), ordinal).warnings(), "that of text");
    assertEquals(
        List.of(), Ngk.fit(rows().orderedClasses(asNumbers, grades).build(), ordinal).warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "true, high;low;medium",
    "true, 0-4;10-14;15+;5-9",
    "true, grade 1;grade 10;grade 2",
    "true, -1;-2;0;1",
    "true, 1e+05;20000;50000",
    "true, Agree;Disagree;Neutral",
    "false, mild;moderate;severe",
    "false, high;medium;low",
    "false, 6 months;1 year;2 years",
    "false, A;B;C"
  })
  void labelsThatWereSortedAgainstTheirMeaningAreNoticed(boolean noticed, String labels) {
    List<String> order = List.of(labels.split(";", -1));
    String[] classes =
        IntStream.range(0, ROWS).mapToObj(i -> order.get(i % order.size())).toArray(String[]::new);
    Fit fit = Ngk.fit(rows().orderedClasses(order, classes).build(), LINEAR.family("ordinal"));
    assertEquals(
        noticed, fit.warnings().stream().anyMatch(warning -> warning.contains("that of text")));
  }

  @ParameterizedTest
  @CsvSource({
    "true, none",
    "true, event-free",
    "true, Still alive",
    "true, no relapse (censored)",
    "false, not censored",
    "false, uncensored",
    "false, relapse"
  })
  void wordsForCensoringAreNoticedAsTheOnlyCause(boolean noticed, String cause) {
    String[] causes =
        IntStream.range(0, ROWS).mapToObj(i -> i % 3 == 0 ? null : cause).toArray(String[]::new);
    Fit fit = Ngk.fit(rows().competingRisks(between(1, 9), causes).build(), LINEAR);
    assertEquals(
        noticed, fit.warnings().stream().anyMatch(warning -> warning.contains("as a cause")));
  }

  @Test
  void censoringThatWasTakenForACauseIsNoticed() {
    String[] causes =
        IntStream.range(0, ROWS)
            .mapToObj(i -> i % 3 == 0 ? "Censored" : "death")
            .toArray(String[]::new);
    assertSays(
        Ngk.fit(rows().competingRisks(between(1, 9), causes).build(), LINEAR).warnings(),
        "'Censored' was fitted as a cause");
  }

  @Test
  void weightsThatSumToOneAreNoTrials() {
    Data data = rows().response(between(0, 1)).weights(Vectors.filled(ROWS, 1.0 / ROWS)).build();
    assertSays(Ngk.fit(data, LINEAR.family("binomial")).warnings(), "add up to only 1 ");
  }

  @Test
  void aTimeBeyondOneStratumsFollowUpIsNoticed() {
    double[] spread = between(1, 2);
    double[] times = Vectors.of(ROWS, i -> spread[i] * (ARM[i].equals("sham") ? 1 : 5));
    boolean[] events = new boolean[ROWS];
    Arrays.fill(events, true);
    Fit fit = Ngk.fit(Data.builder().numeric("x", X).survival(times, events).strata(ARM).build());
    Data.Builder row = Data.builder().numeric("x", 0);
    Options later = Options.defaults().times(6);
    assertSays(fit.predict(row.strata("sham").build(), later).warnings(), "stratum 'sham'");
    assertEquals(List.of(), fit.predict(row.strata("drug").build(), later).warnings());
    assertTrue(fit.brief().contains(ROWS + " events"), fit.brief());
  }

  @Test
  void aBlankLineInANameDoesNotCutTheHeading() {
    Fit fit =
        Ngk.fit(
            Data.builder()
                .numeric("two\n\nlines", X)
                .response(Vectors.plus(X, 1, between(0, 1)))
                .build());
    assertTrue(fit.html().contains("R-squared"), fit.html());
  }
}
