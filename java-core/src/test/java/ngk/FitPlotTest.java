package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitPlotTest {
  private static final Options LINEAR = DEFAULTS.kernel("linear");
  private static final Data LINE = Samples.normal(90, 4, 0.3, x -> 5 + 2 * x[0] - x[2]);
  private static final Fit STRAIGHT = Ngk.fit(LINE, LINEAR);

  private static Fit changed(Fit fit, Fields.Builder fields) {
    return (Fit) FittedModel.from(fit.toFields().toBuilder().putAll(fields.build()).build());
  }

  @Test
  void partialResidualsOfALineAreItsComponentPlusTheResiduals() {
    Drawn plot = Drawn.of(Trial.uncorrected(STRAIGHT), "effects", "x1");
    double[] origin = STRAIGHT.predict(new double[][] {{0, 0, 0, 0}, {1, 0, 0, 0}});
    double[] means = Vectors.of(4, j -> j == 0 ? 0 : Vectors.mean(LINE.column("x" + (j + 1))));
    double others = STRAIGHT.predict(new double[][] {means})[0];
    double[] x = LINE.column("x1");
    Fields points = plot.layer(0, "points");
    assertEquals(90, points.numbers("x").length);
    for (int i = 0; i < x.length; i++) {
      double at = points.numbers("x")[i];
      int row = Indices.where(x.length, r -> x[r] == at)[0];
      double expected = others + (origin[1] - origin[0]) * at + STRAIGHT.residuals()[row];
      assertEquals(expected, points.numbers("y")[i], 1e-8);
    }
    assertArrayEquals(points.numbers("x"), plot.layer(0, "rug").numbers("x"));
    assertEquals("x1", plot.panel(0).string("x.column"));
  }

  @Test
  void effectsComeInOrderOfImportanceOnOneScale() {
    Drawn plot = Drawn.of(STRAIGHT, "effects");
    assertEquals("x1", plot.panel(0).string("x.label"));
    assertEquals("x3", plot.panel(1).string("x.label"));
    assertArrayEquals(plot.panel(0).numbers("y.limits"), plot.panel(1).numbers("y.limits"));
    assertEquals(
        List.of("x1", "x3"), Drawn.of(STRAIGHT, "importance").panel(0).strings("y.tick_labels"));
  }

  @Test
  void pooledResidualsOfTwoClassesFollowTheTrueLogOdds() {
    Fit fit = Ngk.fit(Samples.classes(600, 2, x -> x[0]), LINEAR.family("binomial"));
    Fields points = Drawn.of(fit, "effects", "x1").layer(0, "points");
    double[] errors = Vectors.plus(points.numbers("y"), -1, points.numbers("x"));
    assertEquals(15, errors.length);
    assertTrue(Vectors.sumOfSquares(errors) / 15 < 0.25, Arrays.toString(errors));
  }

  @Test
  void theMapAndTheSurfaceShowAProduct() {
    Fit fit = Ngk.fit(Samples.normal(100, 3, 0.1, x -> x[0] + x[1] * x[2]));
    Drawn map = Drawn.of(fit, "interactions");
    assertEquals(List.of("x2", "x3"), map.panel(0).strings("x.tick_labels"));
    assertEquals(List.of("x3", "x1"), map.panel(0).strings("y.tick_labels"));
    Fields tiles = map.layer(0, "tiles");
    assertArrayEquals(new double[] {0.5, 0, 0}, tiles.numbers("values"), 0.15);
    assertEquals("#fde725", tiles.strings("text").get(0));

    Fields surface = Drawn.of(fit, "surface", "x2", "x3").layer(0, "tiles");
    for (int i = 0; i < 625; i++) {
      double x = (surface.numbers("x")[i] + surface.numbers("x2")[i]) / 2;
      double y = (surface.numbers("y")[i] + surface.numbers("y2")[i]) / 2;
      if (Math.hypot(x, y) < 1.5) {
        assertEquals(x * y, surface.numbers("values")[i], 0.3);
      }
    }
  }

  @Test
  void amongTwoHundredColumnsACredibleSetStandsTogetherAndCovariatesAreLeftOut() {
    Fit fit = Ngk.fit(Samples.normal(40, 200, 0.1, x -> x[0] + x[4]), LINEAR.covariates("x2"));
    double[] inclusion = Vectors.of(200, j -> j * 1e-4);
    Vectors.put(inclusion, new int[] {0, 1, 4, 8, 20}, new double[] {1, 1, 0.7, 0.28, 0.4});
    Fields.Builder fields =
        new Fields.Builder()
            .put("inclusion", inclusion)
            .put("expected_false", 0.3)
            .put("credible_sets.sizes", 1, 2)
            .put("credible_sets.columns", List.of("x1", "x5", "x9"))
            .put("credible_sets.probabilities", 1, 0.98);
    Drawn plot = Drawn.of(changed(fit, fields), "");
    assertEquals(
        List.of("x1", "x5", "x9", "x21", "x200", "x199", "x198", "x197", "x196", "x195"),
        plot.panel(0).strings("y.tick_labels"));
    assertArrayEquals(new double[] {1, 0.7}, plot.layer(0, "rects").numbers("x2"));
    assertEquals(List.of("at least one of 2: 0.98"), plot.texts(0));
    assertEquals(1.5, plot.layer(0, "text").number("y"), 1e-12);
    assertEquals("The likeliest 10 of 199 columns", plot.panel(0).string("title"));
    assertTrue(changed(fit, fields).html().contains(">x5, x9<"));
  }

  @Test
  void diagnosticsSetTheResponseAgainstLeaveOneOutPredictions() {
    double[] loo = Vectors.of(90, i -> i);
    Drawn plot = Drawn.of(changed(STRAIGHT, new Fields.Builder().put("loo", loo)), "diagnostics");
    assertEquals("leave-one-out prediction", plot.panel(0).string("x.label"));
    assertArrayEquals(loo, plot.layer(0, "points").numbers("x"));
    assertArrayEquals(LINE.y(), plot.layer(0, "points").numbers("y"), 1e-12);
    assertArrayEquals(Vectors.plus(LINE.y(), -1, loo), plot.layer(1, "points").numbers("y"), 1e-12);
    Fields bins = plot.layer(2, "points");
    assertArrayEquals(new double[] {7, 22, 37, 52, 67, 82}, bins.numbers("x"), 1e-12);
    assertEquals(Arrays.stream(LINE.y(), 0, 15).sum() / 15, bins.numbers("y")[0], 1e-12);
  }

  @Test
  void rowsWithTheSameFitShareABin() {
    Fields.Builder fields =
        new Fields.Builder()
            .put("fitted", Vectors.of(90, i -> i % 2 + 1e-12 * i))
            .put("loo", Vectors.of(90, i -> i % 2 + 1e-3 * (i - 44.5)));
    Fields bins = Drawn.of(changed(STRAIGHT, fields), "diagnostics").layer(2, "points");
    assertArrayEquals(new double[] {0, 1}, bins.numbers("x"), 1e-3);
  }

  @Test
  void calibrationOfTwoClassesHasWilsonsIntervals() {
    Fit fit = Ngk.fit(Samples.classes(40, 2, x -> x[0]), LINEAR.family("binomial"));
    double[] predicted = Vectors.of(40, i -> i < 20 ? 0.2 : 0.9);
    double[] observed = Vectors.of(40, i -> i >= 15 ? 1 : 0);
    Fields.Builder fields =
        new Fields.Builder()
            .put("loo", predicted)
            .put("fitted", predicted)
            .put("residuals", Vectors.plus(observed, -1, predicted));
    Fields bars = Drawn.of(changed(fit, fields), "diagnostics").layer(1, "segments");
    // R's prop.test(5, 20, correct = FALSE) and prop.test(20, 20, correct = FALSE).
    assertArrayEquals(new double[] {0.1118617, 0.8388748}, bars.numbers("y"), 1e-7);
    assertArrayEquals(new double[] {0.4687009, 1}, bars.numbers("y2"), 1e-7);
  }

  @Test
  void manyRowsAreThinnedButTheWildestStays() {
    double[] fitted = Vectors.of(50_000, i -> i);
    Fields.Builder fields =
        new Fields.Builder()
            .put("fitted", fitted)
            .put("loo", fitted)
            .put("residuals", Vectors.of(50_000, i -> i == 777 ? 99 : Math.sin(i)));
    double[] shown =
        Drawn.of(changed(STRAIGHT, fields), "diagnostics").layer(1, "points").numbers("y");
    assertTrue(shown.length < 1600);
    assertEquals(99, Vectors.max(shown));
  }

  @Test
  void theCriterionIsReadOffTheRightAxis() {
    LassoFit fit = Ngk.lasso(LINE, DEFAULTS);
    Drawn plot = Drawn.of(fit, "bic");
    double[] ticks = plot.panel(0).numbers("right.ticks");
    double[] labels =
        plot.panel(0).strings("right.tick_labels").stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    double height = plot.layer(0, "points").number("y");
    double read = labels[0] + (height - ticks[0]) * (labels[1] - labels[0]) / (ticks[1] - ticks[0]);
    assertEquals(Vectors.min(fit.pathCriterion()), read, 1e-9);
    assertEquals(Math.log(fit.lambda()), plot.layer(0, "vline").number("x"));
    assertEquals(Set.copyOf(fit.selected()), Set.copyOf(plot.texts(0)));
  }

  @Test
  void longNamesThatDifferInTheMiddleStayApartAndHtmlEscapesThem() {
    String name = "<b>blood pressure & $pulse$ at visit %d, in millimetres of mercury";
    Data data =
        Data.builder()
            .numeric(name.formatted(1), LINE.column("x1"))
            .numeric(name.formatted(2), LINE.column("x3"))
            .response(LINE.y())
            .build();
    for (FittedModel fit :
        List.of(Ngk.fit(data, LINEAR), Ngk.lasso(data, DEFAULTS), Ngk.cosso(data, DEFAULTS))) {
      List<String> shown = Drawn.of(fit, "path").texts(0);
      assertEquals(2, Set.copyOf(shown).size());
      assertTrue(shown.stream().allMatch(text -> text.length() <= 33), shown::toString);
      assertTrue(fit.html().contains(">&lt;b&gt;blood pressure &amp; &#36;pulse&#36; at visit 2"));
      assertFalse(fit.html().contains("<b>"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"additive", "approximate", "binomial", "gaussian", "groups", "linear"})
  void aReleasedModelHasEveryPlotButProbabilities(String name) {
    Fit fit = Fit.load(Samples.resource("models/" + name + "-v1.json"));
    assertEquals(2, Drawn.of(fit, "").panelCount());
    assertEquals(fit.selected().size(), Drawn.of(fit, "effects").panelCount());
    assertEquals(1, Drawn.of(fit, "importance").panelCount());
    for (String kind : List.of("surface", "interactions")) {
      assertEquals(fit.selected().size() > 1 ? 1 : 0, Drawn.of(fit, kind).panelCount());
    }
    assertTrue(Drawn.of(fit, "diagnostics").panel(0).string("x.label").startsWith("in-sample"));
    assertRefused(() -> Drawn.of(fit, "inclusion"), "Fit it again");
  }

  @Test
  void anEmptySelectionIsSaidInWords() {
    Fit fit = Ngk.fit(LINE, Samples.PAPER.kernel("linear").lambdas(1e9));
    assertTrue(Drawn.of(fit, "").panel(0).string("title").startsWith("None selected"));
    for (String kind : List.of("importance", "effects", "surface", "interactions")) {
      assertEquals("No variable is selected.", Drawn.of(fit, kind).figure().string("message"));
    }
  }

  @Test
  void aBadRequestIsNamed() {
    assertRefused(() -> Drawn.of(STRAIGHT, "pie"), "kind 'pie'", "'survival'");
    assertRefused(() -> Drawn.of(Ngk.lasso(LINE, DEFAULTS), "effects"), "kind 'effects'", "'bic'");
    assertRefused(() -> Drawn.of(STRAIGHT, "path", "x1"), "variables applies only");
    assertRefused(
        () -> STRAIGHT.plot("surface", List.of(), DEFAULTS.level(0.5)), "level applies only");
    assertRefused(() -> Drawn.of(STRAIGHT, "surface", "x1"), "two variables");
    assertRefused(() -> Drawn.of(STRAIGHT, "effects", "x99"), "'x99'");
    assertRefused(() -> Drawn.of(STRAIGHT, "survival"), "no survival curves");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void theEffectOverTimeHasTheSignOfTheLogHazardRatio(double logRatio) {
    Random random = new Random(1);
    double[] treated = Vectors.of(300, i -> i % 2);
    double[] times = Vectors.map(treated, t -> random.nextExponential() * Math.exp(-logRatio * t));
    boolean[] events = new boolean[times.length];
    Arrays.fill(events, true);
    Drawn plot =
        Drawn.of(
            Ngk.fit(Data.builder().numeric("t", treated).survival(times, events).build()),
            "diagnostics");
    int last = plot.panelCount() - 1;
    // The treatment's standard deviation is one half.
    assertEquals(logRatio / 2, plot.layer(last, "hline").numbers("y")[0], 0.15);
    assertEquals(logRatio / 2, Vectors.mean(plot.layer(last, "points").numbers("y")), 0.15);
  }
}
