package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts, classes, quantiles and times through the public API. The designs' f uses x1 to x3. */
class ResponsesTest {
  private static final int ROWS = 300;
  private static final Map<String, String> DESIGNS =
      Map.of(
          "poisson",
          "counts",
          "negative_binomial",
          "overdispersed",
          "multinomial",
          "classes",
          "quantile",
          "spread",
          "cox",
          "survival");
  private static final Map<String, Fit> FITS = new ConcurrentHashMap<>();

  private static Data data(String family, long seed) {
    return Samples.draw(DESIGNS.get(family), ROWS, 5, seed);
  }

  private static Fit fit(String family) {
    Options options = family.equals("quantile") ? DEFAULTS.quantile(0.8) : DEFAULTS;
    return FITS.computeIfAbsent(family, name -> Ngk.fit(data(name, 1), options.family(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson", "negative_binomial", "multinomial", "quantile", "cox"})
  void aSavedFitPredictsTheSameAndHasEveryPlot(String family, @TempDir Path directory) {
    Fit fit = fit(family);
    assertEquals(family, fit.family());
    assertTrue(fit.selected().containsAll(Samples.first(3)), fit::summary);
    fit.save(directory.resolve("m.json"));
    Fit read = Fit.load(directory.resolve("m.json"));
    Options interval = DEFAULTS.interval("confidence");
    assertArrayEquals(
        fit.predict(data(family, 2), interval).upper(),
        read.predict(data(family, 2), interval).upper());
    assertArrayEquals(fit.inclusion(), read.inclusion());
    assertEquals(fit.html(), read.html());
    for (String kind : List.of("", "paths", "effects", "surface", "interactions", "diagnostics")) {
      assertTrue(Drawn.of(read, kind).panelCount() > 0, kind);
    }
  }

  @Test
  void anOffsetMultipliesTheMeanCount() {
    Data.Builder rows = data("poisson", 2).toBuilder();
    double[] unit = fit("poisson").predict(rows.offset(new double[ROWS]).build());
    double[] triple =
        fit("poisson").predict(rows.offset(Vectors.filled(ROWS, Math.log(3))).build());
    assertArrayEquals(Vectors.scaled(unit, 3), triple, 1e-9);
    assertRefused(() -> fit("poisson").predict(Samples.rows(data("poisson", 2))), "offset");
    assertEquals(2, fit("negative_binomial").dispersion(), 0.8);
    assertRefused(fit("cox")::dispersion, "only counts");
  }

  @Test
  void aQuantileCoversItsShareOfNewRows() {
    Data fresh = data("quantile", 2);
    double[] predicted = fit("quantile").predict(fresh);
    double[] y = fresh.y();
    assertEquals(0.8, Vectors.mean(Vectors.of(ROWS, i -> y[i] <= predicted[i] ? 1 : 0)), 0.08);
    assertEquals(0.8, Drawn.of(fit("quantile"), "diagnostics").layer(1, "hline").number("y"));
  }

  @Test
  void classProbabilitiesFollowTheTrueOnes() {
    SimulatedData fresh = Ngk.draw("classes", DEFAULTS.n(ROWS).p(5).seed(2));
    Fit fit = fit("multinomial");
    double[][] predicted = fit.predictProbabilities(fresh.data());
    double[] odds = Vectors.map(fresh.f(), Math::exp);
    assertEquals(List.of("a", "b", "c"), fit.classes());
    assertArrayEquals(
        Vectors.filled(ROWS, 1), Vectors.of(ROWS, i -> Vectors.sum(predicted[i])), 1e-12);
    double[] errors =
        Vectors.of(ROWS, i -> Math.abs(predicted[i][2] - odds[i] / (1 / odds[i] + 1 + odds[i])));
    assertTrue(Vectors.mean(errors) < 0.1);
    assertEquals(3, fit.effect("x3").width());
    List<Fields> lines = Drawn.of(fit, "effects", "x3").layers(0, "line");
    assertEquals(fit.classes(), lines.stream().map(line -> line.string("legend")).toList());
    assertEquals(fit.effect("x3").values()[3 * 7 + 2], lines.get(2).numbers("y")[7]);
    assertRefused(() -> fit("cox").predictProbabilities(fresh.data()), "no classes");
  }

  @ParameterizedTest
  @CsvSource({"poisson,3", "negative_binomial,4", "multinomial,6", "quantile,3", "cox,2"})
  void twoCovariatesSpendTheParametersThatRCounts(String family, double parameters) {
    assertEquals(parameters, ofTwoCovariates(family).logLikDf(), 0.02);
  }

  private static Fit ofTwoCovariates(String family) {
    Fields all = data(family, 1).toFields();
    double[] x = Arrays.copyOfRange(all.numbers("x"), ROWS, 3 * ROWS);
    Fields two =
        all.without("level_counts", "kinds").toBuilder()
            .put("x", x)
            .put("names", List.of("x2", "x3"))
            .build();
    return Ngk.fit(Data.from(two), DEFAULTS.family(family).covariates("x2", "x3"));
  }

  @Test
  void errorsOfClassProbabilitiesAreNearThoseOfTheFullInformation() {
    Fit fit = ofTwoCovariates("multinomial");
    Data data = Samples.builder(data("multinomial", 1)).build();
    double[][] shares = fit.predictProbabilities(data);
    double[][] rows = Samples.rows(data);
    // Each row's derivatives of its three probabilities in the last two classes' coefficients.
    List<SimpleMatrix> slopes = new ArrayList<>();
    SimpleMatrix information = new SimpleMatrix(6, 6);
    for (int i = 0; i < ROWS; i++) {
      SimpleMatrix p = new SimpleMatrix(shares[i]);
      SimpleMatrix covariance =
          SimpleMatrix.diag(shares[i]).minus(p.mult(p.transpose())).cols(1, 3);
      SimpleMatrix x = new SimpleMatrix(new double[] {1, rows[i][1], rows[i][2]});
      slopes.add(covariance.kron(x.transpose()));
      information = information.plus(covariance.rows(1, 3).kron(x.mult(x.transpose())));
    }
    double[] errors = fit.predict(data, DEFAULTS.interval("confidence")).standardErrors();
    for (int i = 0; i < ROWS; i++) {
      SimpleMatrix exact = slopes.get(i).mult(information.solve(slopes.get(i).transpose()));
      for (int k = 0; k < 3; k++) {
        assertEquals(1, errors[3 * i + k] / Math.sqrt(exact.get(k, k)), 0.1);
      }
    }
  }

  @Test
  void twoClassesHaveAColumnEach() {
    Data data = Samples.classes(60, 2, x -> 3 * x[0]);
    Fit fit = Ngk.fit(data, DEFAULTS.family("binomial").kernel("linear"));
    double second = fit.fitted()[4];
    assertArrayEquals(new double[] {1 - second, second}, fit.predictProbabilities(data)[4], 1e-9);
  }

  @Test
  void survivalFollowsTheTrueExponentialCurves() {
    SimulatedData fresh = Ngk.draw("survival", DEFAULTS.n(ROWS).p(5).seed(2));
    double[][] predicted = fit("cox").predictSurvival(fresh.data(), 0, 1);
    double[] f = fresh.f();
    assertArrayEquals(Vectors.filled(ROWS, 1), Vectors.of(ROWS, i -> predicted[i][0]));
    assertTrue(
        Vectors.mean(Vectors.of(ROWS, i -> Math.abs(predicted[i][1] - Math.exp(-Math.exp(f[i])))))
            < 0.08);
    Data rows = fresh.data();
    assertEquals(
        Ngk.concordance(rows.y(), rows.events(), f),
        Ngk.concordance(rows.y(), rows.events(), fit("cox").predict(rows)),
        0.03);
    assertRefused(() -> fit("cox").predict(rows, DEFAULTS).survival(), "times");
    assertRefused(() -> fit("quantile").predictSurvival(rows, 1), "no survival curves");
  }

  @Test
  void theSurvivalPlotShowsTheEffectsCurvesAtThreeQuantiles() {
    Options times = DEFAULTS.times(0.5, 1, 2);
    Effect effect = fit("cox").effect(List.of("x3"), times.points(101));
    List<Fields> lines =
        new Drawn(fit("cox").plot("survival", List.of("x3"), times)).layers(0, "line");
    assertArrayEquals(
        new double[] {-1.6, 0, 1.6},
        lines.stream().mapToDouble(line -> Double.parseDouble(line.string("legend"))).toArray(),
        0.25);
    double high = Double.parseDouble(lines.get(2).string("legend"));
    // The plot holds x3 at an observed value, which lies between two points of the effect's grid.
    double[] grid = effect.grid(0);
    int below = Indices.where(grid.length, i -> grid[i] <= high).length - 1;
    double along = (high - grid[below]) / (grid[below + 1] - grid[below]);
    double[] curve =
        Vectors.plus(
            Vectors.scaled(effect.survival()[below], 1 - along),
            along,
            effect.survival()[below + 1]);
    assertArrayEquals(new double[] {0.5, 1, 1, 2, 2}, lines.get(2).numbers("x"));
    assertArrayEquals(
        new double[] {curve[0], curve[0], curve[1], curve[1], curve[2]},
        lines.get(2).numbers("y"),
        1e-3);
    assertTrue(curve[1] < lines.get(0).numbers("y")[2]);
    assertEquals(fit("cox").selected().size(), Drawn.of(fit("cox"), "survival").panelCount());
  }

  @Test
  void theBuilderMakesTheSameTimesAndARowOfAnotherResponseHasNoEvent() {
    Data drawn = data("cox", 1);
    Data.Builder built = Samples.builder(drawn).survival(drawn.y(), drawn.events());
    assertArrayEquals(drawn.toFields().numbers("event"), built.build().toFields().numbers("event"));
    assertFalse(built.response(drawn.y()).build().toFields().has("event"));
    assertRefused(() -> Ngk.fit(drawn, Options.defaults().family("gaussian")), "cox");
  }

  @Test
  void concordanceWithTiesAndWeightsIsThatOfR() {
    // survival::concordance(Surv(times, events) ~ risks, weights = weights, reverse = TRUE)
    double[] times = {1, 2, 2, 2, 3, 3, 4, 5};
    boolean[] events = {true, true, true, false, true, true, false, true};
    double[] risks = {0, -1, 0, 0, 1, 0, 1, -2};
    assertEquals(0.4285714286, Ngk.concordance(times, events, risks), 1e-9);
    assertEquals(
        0.3958333333, Ngk.concordance(times, events, risks, 1, 2, 1, 1, 0.5, 3, 1, 1), 1e-9);
    assertRefused(
        () -> Ngk.concordance(times, events, Arrays.copyOf(risks, 3)), "risk has length 3");
    assertRefused(
        () -> Ngk.concordance(times, events, Vectors.filled(8, Double.NaN)), "risk", "row 1");
    assertRefused(() -> Ngk.concordance(times, events, risks, risks), "weights is -1 in row 2");
    assertRefused(() -> Ngk.concordance(times, new boolean[8], risks), "needs an event");
  }
}
