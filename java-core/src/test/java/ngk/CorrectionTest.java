package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Effects are means over the people, whatever the fit does to noisy rows, and however many rows it
 * stores.
 */
class CorrectionTest {
  private static final Options FORCED = DEFAULTS.forced("t");

  private final Random random = new Random(7);

  private double[] normal(int n) {
    return Vectors.of(n, i -> random.nextGaussian());
  }

  private static double[] arms(int n) {
    return Vectors.of(n, i -> i % 2);
  }

  private static Data.Builder table(double[] t, double[] a, double[] b) {
    return Data.builder().numeric("t", t).numeric("a", a).numeric("b", b);
  }

  private static Contrast ofTreatment(Fit fit, Options options) {
    return fit.contrast(List.of("t"), options).rows().get(0);
  }

  /** The first coefficient of least squares with an intercept, and its HC1 standard error. */
  private static double[] leastSquares(double[] y, double[]... columns) {
    SimpleMatrix design =
        new SimpleMatrix(Matrices.stack(columns, Vectors.filled(y.length, 1))).transpose();
    SimpleMatrix inverse = design.pseudoInverse();
    SimpleMatrix response = new SimpleMatrix(y);
    SimpleMatrix residuals = response.minus(design.mult(inverse.mult(response)));
    double error = inverse.getRow(0).transpose().elementMult(residuals).normF();
    return new double[] {
      inverse.mult(response).get(0), error * Math.sqrt(y.length / (y.length - columns.length - 1.0))
    };
  }

  private static void assertNear(double[] expected, Contrast found) {
    assertEquals(expected[0], found.estimate(), 0.35 * expected[1]);
    assertEquals(expected[1], found.standardError(), 0.12 * expected[1]);
  }

  private static double meanPrediction(Fit fit, double arm, double[] a, double[] b) {
    return Vectors.mean(
        fit.predict(table(Vectors.filled(a.length, arm), a, b).build(), DEFAULTS).mean());
  }

  @Test
  void aFewStrongRespondersCountInTheContrastAndInPredictions() {
    double[] t = arms(400);
    double[] a = normal(400);
    double[] b = normal(400);
    double[] y = Vectors.of(400, i -> a[i] + (i % 20 == 1 ? 10 : 0) + random.nextGaussian());
    Fit fit = Ngk.fit(table(t, a, b).response(y).build(), FORCED);
    assertNear(leastSquares(y, t, a), ofTreatment(fit, DEFAULTS));
    assertEquals(
        leastSquares(y, t, a)[0],
        meanPrediction(fit, 1, a, b) - meanPrediction(fit, 0, a, b),
        0.15);
  }

  @Test
  void noisyRowsCountAsMuchAsAny() {
    double[] t = arms(600);
    double[] a = normal(600);
    double[] g = Vectors.of(600, i -> i < 180 ? 1 : 0);
    double[] y =
        Vectors.of(600, i -> a[i] + t[i] * g[i] + (0.5 + 2.5 * g[i]) * random.nextGaussian());
    Fit fit = Ngk.fit(table(t, a, g).response(y).build(), FORCED);
    assertEquals(List.of("b"), fit.noiseColumns());
    assertNear(leastSquares(y, t, a), ofTreatment(fit, DEFAULTS));
  }

  @Test
  void armsWithEqualMeanCostsArePredictedAlike() {
    double[] t = arms(2000);
    double[] a = normal(2000);
    double[] b = normal(2000);
    double[] y =
        Vectors.of(
            2000,
            i -> {
              double sd = 0.4 + 0.6 * t[i];
              return Math.exp(0.5 * a[i] + sd * random.nextGaussian() - sd * sd / 2);
            });
    Fit fit = Ngk.fit(table(t, a, b).response(y).build(), DEFAULTS);
    assertTrue(fit.summary().contains("log scale"));
    assertEquals(1, meanPrediction(fit, 1, a, b) / meanPrediction(fit, 0, a, b), 0.1);
    assertNear(leastSquares(y, t, a), ofTreatment(fit, DEFAULTS));
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 12_000})
  void aConfoundersHolesStayAsTheyWereFilled(int n) {
    double[] a = normal(n);
    double[] t = Vectors.map(a, value -> value + random.nextGaussian() > 0 ? 1 : 0);
    double[] y = Vectors.plus(normal(n), 2, a);
    double[] holed = Vectors.of(n, i -> i % 3 == 0 ? Double.NaN : a[i]);
    Fit fit = Ngk.fit(table(t, holed, normal(n)).response(y).build(), FORCED);
    int[] complete = Indices.where(n, i -> i % 3 > 0);
    double[] expected =
        leastSquares(
            Vectors.take(y, complete), Vectors.take(t, complete), Vectors.take(a, complete));
    Contrast found = ofTreatment(fit, DEFAULTS);
    assertEquals(expected[0], found.estimate(), expected[1]);
    assertEquals(expected[1], found.standardError(), 0.3 * expected[1]);
    assertFalse(fit.summary().contains("missing vs observed"));
  }

  @Test
  void theSummaryShowsTheEffectOfBeingMissing() {
    double[] a = normal(300);
    double[] y = Vectors.of(300, i -> a[i] + (i % 4 == 0 ? 3 : 0) + 0.3 * random.nextGaussian());
    Data data =
        Data.builder()
            .numeric("a", Vectors.of(300, i -> i % 4 == 0 ? Double.NaN : a[i]))
            .response(y)
            .build();
    String line =
        Ngk.fit(data, DEFAULTS)
            .summary()
            .lines()
            .filter(text -> text.contains("missing vs observed"))
            .findFirst()
            .orElseThrow();
    assertEquals(3, Double.parseDouble(line.strip().split(" +", -1)[3]), 0.3);
  }

  @Test
  void onlyThePopulationsIntervalHoldsTheSpreadOfTheEffects() {
    double[] t = arms(100);
    double[] a = normal(100);
    double[] y = Vectors.of(100, i -> t[i] * (1 + 3 * a[i]) + 0.05 * random.nextGaussian());
    Fit fit = Ngk.fit(table(t, a, normal(100)).response(y).build(), FORCED);
    Contrast ofRows = ofTreatment(fit, DEFAULTS);
    assertEquals(1 + 3 * Vectors.mean(a), ofRows.estimate(), 0.04);
    assertEquals(0.01, ofRows.standardError(), 0.004);
    assertEquals(
        3 * Moments.of(a).norm() / 100,
        ofTreatment(fit, DEFAULTS.population(true)).standardError(),
        0.01);
  }

  @Test
  void everyRowOfALargeTableCountsInASubgroupAndInARareColumn() {
    int n = 30_000;
    double[] t = arms(n);
    double[] a = normal(n);
    double[] b = normal(n);
    double[] rare = Vectors.of(n, i -> i < 8 ? 1 : 0);
    double[] y = Vectors.of(n, i -> a[i] + 0.2 * t[i] + random.nextGaussian());
    Fit fit = Ngk.fit(table(t, a, b).numeric("rare", rare).response(y).build(), FORCED);
    assertTrue(fit.approximate() && !fit.selected().contains("b"));
    Contrast lower = ofTreatment(fit, DEFAULTS.by("b"));
    int[] half = Indices.where(n, i -> b[i] <= Double.parseDouble(lower.subgroup().substring(3)));
    assertNear(
        leastSquares(Vectors.take(y, half), Vectors.take(t, half), Vectors.take(a, half)), lower);
    Contrast ofRare = fit.contrast("rare").rows().get(0);
    assertEquals(leastSquares(y, rare, t, a)[0], ofRare.estimate(), 0.1);
    assertEquals(1 / Math.sqrt(8), ofRare.standardError(), 0.1);
  }

  @Test
  void aDifferenceOfCountsAveragesOverTheSubjectsEffects() {
    Trial trial = Trial.of("poisson", Trial.Kind.SUBJECTS, 400);
    double[] t = Vectors.of(400, i -> i / 20 % 2);
    double[] y = Vectors.of(400, i -> trial.get("y")[i] * (1 + t[i]) * (i % 20 < 4 ? 8 : 1));
    Fit fit =
        trial
            .with("t", t)
            .with("y", y)
            .with("a", normal(400))
            .with("dose", normal(400))
            .fit(FORCED);
    double observed = leastSquares(y, t)[0];
    assertEquals(observed, ofTreatment(fit, DEFAULTS.scale("response")).estimate(), 0.1 * observed);
  }

  @Test
  void aColumnOfTwoValuesIsComparedWithItsOtherValue() {
    double[] t = arms(60);
    Fit fit =
        Ngk.fit(
            table(t, normal(60), normal(60)).response(Vectors.plus(normal(60), 2, t)).build(),
            FORCED);
    double usual = ofTreatment(fit, DEFAULTS).estimate();
    assertEquals(-usual, ofTreatment(fit, DEFAULTS.reference("t", 1)).estimate(), 1e-12);
    assertEquals(-usual, ofTreatment(fit, DEFAULTS.at("t", 0)).estimate(), 1e-12);
  }
}
